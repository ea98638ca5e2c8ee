#pragma once

#include <utility>
#include <vector>

#include "io/e57/e57_pages.hpp"

namespace stillpoint::detail::e57 {

struct XmlElement {
    std::string name;  ///< With its namespace prefix, if it has one.
    std::vector<std::pair<std::string, std::string>> attributes;
    std::string text;
    std::vector<XmlElement> children;
    std::uint64_t line = 0;

    /// The first child with this name, or null.
    [[nodiscard]] const XmlElement* child(std::string_view childName) const;
    /// The value of an attribute, or an empty string if there is none.
    [[nodiscard]] std::string_view attribute(std::string_view attributeName) const;
};

/// Parses the file's XML section, and returns its root element. Limits the size, the depth and the
/// number of nodes, and refuses a document type declaration, so that no entity is ever expanded.
XmlElement read_xml(const ReadContext& context, PagedFile& file);

/// Throws ErrorCode::InvalidFile for a fault in a line of the XML section.
template <class... Parts>
[[noreturn]] void fail_in_xml(const ReadContext& context, std::uint64_t line,
                              const Parts&... parts) {
    context.fail("line ", line, " of the XML: ", parts..., kExportAgain);
}

}  // namespace stillpoint::detail::e57
