#include "catalog/polylog_word.h"

#include "catalog/kind.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A word has a letter for each unit of its indices; past this a call is left as it stands.
constexpr int highest_index = 100;

/// Appends index-1 zeros and the letter.
bool append(polylog_word& word, const ex& index, const ex& letter) {
    if (!is_exactly_a<numeric>(index) || !index.info(info_flags::posint) || index > highest_index)
        return false;
    word.letters.resize(word.letters.size() +
                        static_cast<std::size_t>(ex_to<numeric>(index).to_int()) - 1);
    word.letters.push_back(letter);
    word.sign = -word.sign;
    return true;
}

std::optional<polylog_word> word_of_li(const exvector& indices, const exvector& arguments) {
    if (indices.size() != arguments.size() || indices.empty())
        return std::nullopt;
    polylog_word word{1, {}, arguments[0]};
    ex letter = 1;
    for (std::size_t i = 0; i < indices.size(); ++i) {
        if (i > 0)
            letter /= arguments[i];
        if (!append(word, indices[i], letter))
            return std::nullopt;
    }
    return word;
}

std::optional<polylog_word> word_of_harmonic(const exvector& indices, const ex& argument) {
    polylog_word word{1, {}, argument};
    for (const ex& index : indices) {
        const bool is_negative = index.info(info_flags::negint);
        if (index.is_zero())
            word.letters.emplace_back(0);
        else if (!append(word, is_negative ? -index : index, is_negative ? -1 : 1))
            return std::nullopt;
        if (is_negative)
            word.sign = -word.sign;
    }
    return word;
}

} // namespace

std::optional<polylog_word> word_of(const ex& call) {
    switch (kind_of(call)) {
    case function_kind::Li2:
        return word_of_li({2}, {call.op(0)});
    case function_kind::Li3:
        return word_of_li({3}, {call.op(0)});
    case function_kind::Li:
        return word_of_li(entries_of(call.op(0)), entries_of(call.op(1)));
    case function_kind::H:
        return word_of_harmonic(entries_of(call.op(0)), call.op(1));
    case function_kind::S: {
        const ex depth = call.op(1);
        if (!is_exactly_a<numeric>(depth) || !depth.info(info_flags::posint) ||
            depth > highest_index)
            return std::nullopt;
        exvector indices(static_cast<std::size_t>(ex_to<numeric>(depth).to_int()), 1);
        indices[0] = call.op(0) + 1;
        return word_of_harmonic(indices, call.op(2));
    }
    case function_kind::G:
        if (call.nops() == 2)
            return polylog_word{1, entries_of(call.op(0)), call.op(1)};
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

ex hyperlogarithm(const exvector& letters, const ex& y) {
    if (letters.empty())
        return 1;
    return G(lst(letters.begin(), letters.end()), y);
}

ex classical_polylog(long j, const ex& z) {
    if (j == 1)
        return -log(1 - z);
    return j == 2 ? Li2(z) : Li(j, z);
}

} // namespace risch
