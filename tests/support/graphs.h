#pragma once

#include <ginac-risch/definite.h>

#include <numeric>
#include <string>
#include <vector>

/// Feynman graphs and their integrals in Schwinger parameters.
namespace risch::testing {

/// The edges, between vertices that are numbered from 0.
using graph = std::vector<std::pair<int, int>>;

inline graph wheel(int spokes) {
    graph edges;
    for (int i = 1; i <= spokes; ++i) {
        edges.emplace_back(0, i);
        edges.emplace_back(i, i % spokes + 1);
    }
    return edges;
}

inline graph zig_zag(int loops) {
    graph edges{{0, loops}, {loops - 1, loops}};
    for (int i = 0; i + 2 <= loops; ++i) {
        edges.emplace_back(i, i + 1);
        edges.emplace_back(i, i + 2);
    }
    return edges;
}

/// One for each edge; the last is 1.
inline GiNaC::exvector schwinger_parameters(const graph& edges) {
    GiNaC::exvector x(edges.size(), 1);
    for (std::size_t i = 0; i + 1 < x.size(); ++i)
        x[i] = GiNaC::symbol("x" + std::to_string(i + 1));
    return x;
}

/// The sum over the spanning trees of the product of the parameters of the other edges, by deleting
/// and contracting the last edge.
inline GiNaC::ex graph_polynomial(graph edges, const GiNaC::exvector& x, std::size_t loops) {
    if (edges.empty() || loops > edges.size())
        return loops == 0 ? 1 : 0;
    const auto [from, to] = edges.back();
    edges.pop_back();
    const GiNaC::ex deleted =
        loops == 0 ? 0 : x[edges.size()] * graph_polynomial(edges, x, loops - 1);
    for (auto& [a, b] : edges) {
        a = a == from ? to : a;
        b = b == from ? to : b;
    }
    return (deleted + (from == to ? 0 : graph_polynomial(edges, x, loops))).expand();
}

/// From 0 to infinity in each symbol, the first innermost.
inline GiNaC::ex over_orthant(GiNaC::ex f, const GiNaC::exvector& x) {
    for (const GiNaC::ex& v : x)
        if (GiNaC::is_a<GiNaC::symbol>(v))
            f = GiNaC::integral(v, 0, infinity(), f);
    return f;
}

/// Of a graph with twice as many edges as loops.
inline GiNaC::ex period(const graph& edges) {
    const GiNaC::exvector x = schwinger_parameters(edges);
    return over_orthant(GiNaC::pow(graph_polynomial(edges, x, edges.size() / 2), -2), x);
}

/// The massless two-loop propagator in 4 - 2*eps dimensions, without its gamma function. The second
/// polynomial is the first of the graph in which the outer vertices are one.
inline GiNaC::ex kite(const GiNaC::ex& eps) {
    const graph edges{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {1, 2}};
    const graph closed{{0, 1}, {0, 2}, {1, 0}, {2, 0}, {1, 2}};
    const GiNaC::exvector x = schwinger_parameters(edges);
    return over_orthant(GiNaC::pow(graph_polynomial(edges, x, 2), 3 * eps - 1) *
                            GiNaC::pow(graph_polynomial(closed, x, 3), -1 - 2 * eps),
                        x);
}

} // namespace risch::testing
