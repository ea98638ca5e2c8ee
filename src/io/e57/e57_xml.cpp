#include "io/e57/e57_xml.hpp"

#include <algorithm>
#include <exception>

#include <expat.h>

namespace stillpoint::detail::e57 {
namespace {

constexpr std::uint64_t kMaxXmlBytes = 64 << 20;
constexpr std::size_t kMaxXmlDepth = 64;
constexpr std::size_t kMaxXmlNodes = 1'000'000;  ///< Elements and attributes together.
constexpr std::size_t kMaxTagBytes = 1 << 20;

#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
const auto kCurrentLine = XML_GetCurrentLineNumber64;
const auto kCurrentByte = XML_GetCurrentByteIndex64;
#else
const auto kCurrentLine = XML_GetCurrentLineNumber;
const auto kCurrentByte = XML_GetCurrentByteIndex;
#endif

/// Builds the tree of elements from Expat's events.
class TreeBuilder {
public:
    explicit TreeBuilder(const ReadContext& context)
        : context_(context), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), handle<&TreeBuilder::openElement>,
                              handle<&TreeBuilder::closeElement>);
        XML_SetCharacterDataHandler(parser_.get(), handle<&TreeBuilder::addText>);
        XML_SetStartDoctypeDeclHandler(parser_.get(), handle<&TreeBuilder::refuseDocumentType>);
    }
    TreeBuilder(TreeBuilder&&) = delete;

    /// Parses the next piece of the document. Returns the root element once that is complete, so
    /// that a writer's padding after it does not matter.
    std::optional<XmlElement> parse(std::string_view piece, bool isLast) {
        const XML_Status status =
            XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), isLast ? 1 : 0);
        if (failure_) std::rethrow_exception(failure_);
        if (root_) return std::move(root_);
        if (status != XML_STATUS_OK) fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
        // Expat holds a tag in memory, and scans it again with each piece, until it is complete.
        bytesGiven_ += std::ssize(piece);
        if (std::cmp_greater(bytesGiven_ - kCurrentByte(parser_.get()), kMaxTagBytes))
            fail("a tag or comment is longer than 1 MiB");
        return std::nullopt;
    }

private:
    /// Calls a method for Expat, which is C, so that no exception may pass through it.
    template <auto Method, class... Arguments>
    static void XMLCALL handle(void* builder, Arguments... arguments) {
        TreeBuilder& self = *static_cast<TreeBuilder*>(builder);
        if (self.failure_) return;
        try {
            (self.*Method)(arguments...);
        } catch (...) {
            self.failure_ = std::current_exception();
            XML_StopParser(self.parser_.get(), XML_FALSE);
        }
    }

    void openElement(const char* name, const char** attributes) {
        if (open_.size() == kMaxXmlDepth)
            fail("elements are nested more than ", kMaxXmlDepth, " deep");
        XmlElement& element = open_.emplace_back();
        element.name = name;
        element.line = kCurrentLine(parser_.get());
        for (; *attributes != nullptr; attributes += 2)
            element.attributes.emplace_back(attributes[0], attributes[1]);
        nodes_ += 1 + element.attributes.size();
        if (nodes_ > kMaxXmlNodes)
            fail("there are more than ", kMaxXmlNodes, " elements and attributes");
    }

    void closeElement(const char* /*name*/) {
        XmlElement element = std::move(open_.back());
        open_.pop_back();
        if (open_.empty()) {
            root_ = std::move(element);
        } else {
            open_.back().children.push_back(std::move(element));
        }
    }

    void addText(const char* text, int length) {
        XmlElement& element = open_.back();
        if (element.children.empty()) element.text.append(text, static_cast<std::size_t>(length));
    }

    void refuseDocumentType(const char* /*name*/, const char* /*systemId*/,
                            const char* /*publicId*/, int /*hasInternalSubset*/) {
        fail("a DOCTYPE, which can declare entities, is not allowed");
    }

    template <class... Parts>
    [[noreturn]] void fail(const Parts&... parts) const {
        fail_in_xml(context_, kCurrentLine(parser_.get()), parts...);
    }

    const ReadContext& context_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
    std::vector<XmlElement> open_;  ///< The elements whose end tags are still to come.
    std::optional<XmlElement> root_;
    std::size_t nodes_ = 0;
    std::int64_t bytesGiven_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

const XmlElement* XmlElement::child(std::string_view childName) const {
    const auto found = std::ranges::find(children, childName, &XmlElement::name);
    return found == children.end() ? nullptr : &*found;
}

std::string_view XmlElement::attribute(std::string_view attributeName) const {
    for (const auto& [key, value] : attributes) {
        if (key == attributeName) return value;
    }
    return {};
}

XmlElement read_xml(const ReadContext& context, PagedFile& file) {
    Extent left = file.xml();
    if (left.size() > kMaxXmlBytes) {
        context.fail("the XML has ", left.size(),
                     " bytes, and the limit is 64 MiB; export fewer scans to each file");
    }
    TreeBuilder builder(context);
    while (true) {  // The last piece gives either the root or an error.
        const std::size_t count = std::min<std::uint64_t>(left.size(), kMaxTagBytes);
        std::optional<XmlElement> root =
            builder.parse(file.read(left.begin, count), count == left.size());
        if (root) return std::move(*root);
        left.begin += count;
    }
}

}  // namespace stillpoint::detail::e57
