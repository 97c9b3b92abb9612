#include "support/print/context.h"

#include "support/print/term.h"

#include <sstream>
#include <stdexcept>

namespace risch::printer {
namespace {

/// GiNaC keeps the format of a stream under an index of its own, which one of its manipulators
/// gives away.
int find_format_index() {
    std::ostringstream probe;
    probe << GiNaC::dflt;
    for (int index = std::ios_base::xalloc() - 1; index >= 0; --index)
        if (probe.pword(index) != nullptr)
            return index;
    throw std::logic_error("GiNaC keeps no format in a stream");
}

} // namespace

const GiNaC::print_context_class_info& context::get_class_info_static() {
    static GiNaC::print_context_class_info info(GiNaC::print_context_options(
        "risch_readable", print_dflt::get_class_info_static().options.get_name(),
        GiNaC::next_print_context_id++));
    return info;
}

const GiNaC::print_context_class_info& context::get_class_info() const {
    require_stack();
    return get_class_info_static();
}

context& context::install(std::ostream& stream, reader* receiver) {
    static const int index = find_format_index();
    stream << GiNaC::dflt; // so that GiNaC copies and deletes the format with the stream
    const auto* former = static_cast<GiNaC::print_context*>(stream.pword(index));
    auto* fresh = new context(stream, former->options, receiver);
    stream.pword(index) = static_cast<GiNaC::print_context*>(fresh);
    delete former;
    return *fresh;
}

} // namespace risch::printer
