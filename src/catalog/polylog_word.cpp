#include "catalog/polylog_word.h"

#include "catalog/catalog.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A word has a letter for each unit of its indices; past this a call is left as it stands.
constexpr int highest_index = 100;

bool is_index(const ex& n) {
    return is_exactly_a<numeric>(n) && n.info(info_flags::posint) && n <= highest_index;
}

/// Appends index-1 zeros and the letter.
bool append(polylog_word& word, const ex& index, const ex& letter) {
    if (!is_index(index))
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
    if (!is_polylogarithm(call))
        return std::nullopt;
    const ex z = call.op(call.nops() - 1);
    if (is_call_of(call, G_record))
        return call.nops() == 2 ? std::optional(polylog_word{1, entries_of(call.op(0)), z})
                                : std::nullopt;
    if (is_call_of(call, Li_record))
        return word_of_li(entries_of(call.op(0)), entries_of(z));
    if (is_call_of(call, H_record))
        return word_of_harmonic(entries_of(call.op(0)), z);
    if (const auto n = classical_weight(call))
        return word_of_li({*n}, {z});
    if (!is_call_of(call, S_record) || !is_index(call.op(1)))
        return std::nullopt;
    exvector indices(static_cast<std::size_t>(ex_to<numeric>(call.op(1)).to_int()), 1);
    indices[0] = call.op(0) + 1;
    return word_of_harmonic(indices, z);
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
