#include "support/testing.h"

#include <cctype>
#include <map>
#include <stdexcept>

namespace risch::testing {
namespace {

using namespace GiNaC;

ex named(const std::string& name) {
    static std::map<std::string, ex> table{
        {"Pi", Pi}, {"I", I}, {"Euler", Euler}, {"Catalan", Catalan}};
    const auto known = table.find(name);
    return known != table.end() ? known->second : table[name] = symbol(name);
}

ex apply_function(const std::string& name, const exvector& arguments) {
    if (name == "sqrt")
        return sqrt(arguments.at(0));
    if (name == "diff")
        return arguments.at(0).diff(ex_to<symbol>(arguments.at(1)));
    if (name == "integral")
        return integral(arguments.at(0), arguments.at(1), arguments.at(2), arguments.at(3));
    return function(function::find_function(name, arguments.size()), arguments);
}

lst to_list(const exvector& entries) {
    lst list;
    for (const ex& entry : entries)
        list.append(entry);
    return list;
}

/// GiNaC::parser misreads x^-1+y and knows no relations, hence this one.
class reader {
public:
    explicit reader(std::string text) : text_(std::move(text)) {}

    ex whole() {
        ex e = relation();
        if (next() != '\0')
            fail();
        return e;
    }

private:
    ex relation() {
        ex left = sum();
        for (const auto& [token, kind] : {std::pair{"==", relational::equal},
                                          {"!=", relational::not_equal},
                                          {"<=", relational::less_or_equal},
                                          {">=", relational::greater_or_equal},
                                          {"<", relational::less},
                                          {">", relational::greater}})
            if (accept(token))
                return relational(left, sum(), kind);
        return left;
    }

    ex sum() {
        exvector terms{product()};
        while (next() == '+' || next() == '-')
            terms.push_back(text_[at_++] == '+' ? product() : -product());
        return add(terms);
    }

    ex product() {
        ex e = signed_power();
        while (next() == '*' || next() == '/')
            e = text_[at_++] == '*' ? e * signed_power() : e / signed_power();
        return e;
    }

    ex signed_power() {
        if (accept("-"))
            return -signed_power();
        accept("+");
        const ex base = atom();
        return accept("^") ? pow(base, signed_power()) : base;
    }

    ex atom() {
        if (accept("("))
            return sequence(")").at(0);
        if (accept("{"))
            return to_list(sequence("}"));
        if (accept("[")) {
            const bool is_matrix = next() == '[';
            const lst entries = to_list(sequence("]"));
            return is_matrix ? lst_to_matrix(entries) : entries;
        }
        const std::string name = word();
        if (std::isdigit(name[0]) != 0 || name[0] == '.')
            return numeric(name.c_str());
        return accept("(") ? apply_function(name, sequence(")")) : named(name);
    }

    exvector sequence(const std::string& closing) {
        exvector entries;
        while (!accept(closing)) {
            if (!entries.empty() && !accept(","))
                fail();
            entries.push_back(relation());
        }
        return entries;
    }

    std::string word() {
        const bool is_number = std::isdigit(next()) != 0;
        const std::size_t start = at_;
        const auto is_exponent_sign = [&] {
            return is_number && text_[at_] == '-' && std::tolower(text_[at_ - 1]) == 'e';
        };
        while (std::isalnum(text_[at_]) != 0 || text_[at_] == '_' || text_[at_] == '.' ||
               is_exponent_sign())
            ++at_;
        if (at_ == start)
            fail();
        return text_.substr(start, at_ - start);
    }

    char next() {
        while (std::isspace(text_[at_]) != 0)
            ++at_;
        return text_[at_];
    }

    bool accept(const std::string& token) {
        next();
        if (text_.compare(at_, token.size(), token) != 0)
            return false;
        at_ += token.size();
        return true;
    }

    [[noreturn]] void fail() const {
        throw std::invalid_argument("cannot read '" + text_ + "' at " + std::to_string(at_));
    }

    std::string text_;
    std::size_t at_ = 0;
};

} // namespace

ex parse(const std::string& text) {
    return reader(text).whole();
}

} // namespace risch::testing
