#pragma once

#include <ginac/ginac.h>

#include <iosfwd>

namespace risch::printer {

class reader;

/// A format of GiNaC's beside its own. It falls back to print_dflt, and changes none of them.
class context : public GiNaC::print_dflt {
public:
    context(std::ostream& stream, unsigned flags, reader* receiver)
        : print_dflt(stream, flags), listener(receiver) {}

    static const GiNaC::print_context_class_info& get_class_info_static();
    /// Every object asks this before it prints, so it also guards the stack.
    [[nodiscard]] const GiNaC::print_context_class_info& get_class_info() const override;
    [[nodiscard]] const char* class_name() const override { return "risch_readable"; }
    [[nodiscard]] context* duplicate() const override { return new context(*this); }

    /// Makes a new context the format of the stream, which owns it.
    static context& install(std::ostream& stream, reader* receiver);

    /// If there is one, it takes the operands that an object prints, in place of the stream.
    reader* listener;
};

} // namespace risch::printer
