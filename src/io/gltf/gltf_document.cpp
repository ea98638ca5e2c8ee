// Loads glTF with tinygltf, which is not safe on untrusted input by itself: it treats a value of
// the wrong type as absent, recurses as deep as the JSON is nested, and opens any file that a URI
// names. So tinygltf gets a validated copy of the JSON that holds only the geometry, and reads
// buffers only through our callbacks.

#include "io/gltf/gltf_document.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include "io/gltf/gltf_uri.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::gltf {
namespace {

using Json = nlohmann::json;

constexpr int kMaxNesting = 256;

enum class JsonType { Object, Array, Index, Size, Boolean, String, Vec3, Vec4, Mat4 };
constexpr std::array<std::string_view, 9> kJsonTypeNames{"an object",
                                                         "a list",
                                                         "a whole number from 0 to 2147483647",
                                                         "a whole number, 0 or more",
                                                         "true or false",
                                                         "a string",
                                                         "3 numbers",
                                                         "4 numbers",
                                                         "16 numbers"};

/// The JSON pointers that are kept, with their required types. A * matches any array element or
/// object member.
const std::map<std::string_view, JsonType>& schema() {
    using enum JsonType;
    // clang-format off
    static const std::map<std::string_view, JsonType> kSchema{
        {"/asset", Object}, {"/asset/version", String},
        {"/extensionsRequired", Array}, {"/extensionsRequired/*", String},
        {"/scene", Index},
        {"/scenes", Array}, {"/scenes/*", Object}, {"/scenes/*/nodes", Array}, {"/scenes/*/nodes/*", Index},
        {"/nodes", Array}, {"/nodes/*", Object}, {"/nodes/*/mesh", Index}, {"/nodes/*/skin", Index},
        {"/nodes/*/children", Array}, {"/nodes/*/children/*", Index}, {"/nodes/*/matrix", Mat4},
        {"/nodes/*/translation", Vec3}, {"/nodes/*/rotation", Vec4}, {"/nodes/*/scale", Vec3},
        {"/nodes/*/extensions", Object}, {"/nodes/*/extensions/EXT_mesh_gpu_instancing", Object},
        {"/nodes/*/extensions/EXT_mesh_gpu_instancing/attributes", Object},
        {"/nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*", Index},
        {"/meshes", Array}, {"/meshes/*", Object},
        {"/meshes/*/primitives", Array}, {"/meshes/*/primitives/*", Object},
        {"/meshes/*/primitives/*/attributes", Object}, {"/meshes/*/primitives/*/attributes/*", Index},
        {"/meshes/*/primitives/*/indices", Index}, {"/meshes/*/primitives/*/mode", Index},
        {"/meshes/*/primitives/*/targets", Array}, {"/meshes/*/primitives/*/targets/*", Object},
        {"/accessors", Array}, {"/accessors/*", Object}, {"/accessors/*/bufferView", Index},
        {"/accessors/*/byteOffset", Size}, {"/accessors/*/componentType", Index},
        {"/accessors/*/normalized", Boolean}, {"/accessors/*/count", Size}, {"/accessors/*/type", String},
        {"/accessors/*/sparse", Object}, {"/accessors/*/sparse/count", Index},
        {"/accessors/*/sparse/indices", Object}, {"/accessors/*/sparse/indices/bufferView", Index},
        {"/accessors/*/sparse/indices/byteOffset", Index}, {"/accessors/*/sparse/indices/componentType", Index},
        {"/accessors/*/sparse/values", Object}, {"/accessors/*/sparse/values/bufferView", Index},
        {"/accessors/*/sparse/values/byteOffset", Index},
        {"/bufferViews", Array}, {"/bufferViews/*", Object}, {"/bufferViews/*/buffer", Index},
        {"/bufferViews/*/byteOffset", Size}, {"/bufferViews/*/byteLength", Size}, {"/bufferViews/*/byteStride", Size},
        {"/buffers", Array}, {"/buffers/*", Object}, {"/buffers/*/uri", String}, {"/buffers/*/byteLength", Size},
    };
    // clang-format on
    return kSchema;
}

bool is_integer_up_to(const Json& value, double max) {
    if (!value.is_number()) return false;
    const auto number = value.get<double>();
    return number >= 0 && number <= max && number == std::floor(number);
}

bool has_json_type(const Json& value, JsonType type) {
    const auto isNumbers = [&](std::size_t count) {
        return value.is_array() && value.size() == count &&
               std::all_of(value.begin(), value.end(),
                           [](const Json& each) { return each.is_number(); });
    };
    switch (type) {
        case JsonType::Object: return value.is_object();
        case JsonType::Array: return value.is_array();
        case JsonType::Index: return is_integer_up_to(value, INT_MAX);
        case JsonType::Size: return is_integer_up_to(value, 0x1p53);
        case JsonType::Boolean: return value.is_boolean();
        case JsonType::String: return value.is_string();
        case JsonType::Vec3: return isNumbers(3);
        case JsonType::Vec4: return isNumbers(4);
        default: return isNumbers(16);
    }
}

/// Recursively checks the members of `parent` against schema(), and removes those not in it.
/// `pattern` is the parent's key in the schema, and `pointer` its JSON pointer for messages.
void validate_and_prune(const ReadContext& context, Json& parent, const std::string& pattern,
                        const std::string& pointer) {
    std::size_t index = 0;
    for (auto member = parent.begin(); member != parent.end(); ++index) {
        const std::string key = parent.is_object() ? member.key() : concat(index);
        auto rule = schema().find(concat(pattern, "/*"));
        if (rule == schema().end() && key.find('/') == std::string::npos)
            rule = schema().find(concat(pattern, "/", key));
        if (rule == schema().end() || (member->is_null() && parent.is_object())) {
            member = parent.erase(member);
            continue;
        }
        const JsonType type = rule->second;
        const std::string memberPointer = concat(pointer, "/", key);
        if (!has_json_type(*member, type)) {
            context.fail(quoted_excerpt(memberPointer, 200), " must be ",
                         kJsonTypeNames.at(static_cast<std::size_t>(type)));
        }
        if (type == JsonType::Index || type == JsonType::Size)
            *member = member->get<std::uint64_t>();
        if (type == JsonType::Object || type == JsonType::Array)
            validate_and_prune(context, *member, std::string(rule->first), memberPointer);
        ++member;
    }
}

void limit_nesting(const ReadContext& context, std::string_view text) {
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (inString && text[i] == '\\') {
            ++i;
        } else if (text[i] == '"') {
            inString = !inString;
        } else if (!inString && (text[i] == '[' || text[i] == '{')) {
            if (++depth > kMaxNesting)
                context.fail("the JSON is nested more than ", kMaxNesting, " deep at byte ", i);
        } else if (!inString && (text[i] == ']' || text[i] == '}')) {
            depth = std::max(depth - 1, 0);
        }
    }
}

Json parse(const ReadContext& context, std::string_view text) {
    limit_nesting(context, text);
    try {
        return Json::parse(text.begin(), text.end());
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        context.fail("the JSON is damaged or truncated: ",
                     quoted_excerpt(cause.substr(cause.find(' ') + 1), 200));
    }
}

/// Whether the reader implements `extension`, or can ignore it because it only affects shading.
bool is_supported_or_ignorable(std::string_view extension) {
    constexpr std::array<std::string_view, 4> kIgnorablePrefixes{"KHR_lights_", "KHR_materials_",
                                                                 "KHR_texture_", "EXT_texture_"};
    return extension == kInstancingExtension || extension == "KHR_mesh_quantization" ||
           std::ranges::any_of(kIgnorablePrefixes, [&](std::string_view prefix) {
               return extension.starts_with(prefix);
           });
}

void require_version(const ReadContext& context, const Json& document) {
    const Json::json_pointer pointer("/asset/version");
    if (!document.contains(pointer) || !document[pointer].is_string()) {
        context.fail(
            "this is JSON, but not glTF, as it has no asset.version; save the points as CSV");
    }
    const auto version = document[pointer].get<std::string>();
    if (!version.starts_with("2."))
        context.fail("this is glTF ", quoted_excerpt(version), "; save it as glTF 2.0");
}

void require_extensions(const ReadContext& context, const Json& document) {
    for (const Json& each : document.value("extensionsRequired", Json::array())) {
        const auto name = each.get<std::string>();
        if (!is_supported_or_ignorable(name)) {
            context.fail("it requires the extension ", quoted_excerpt(name),
                         ", which Stillpoint lacks; export it again without that");
        }
    }
}

using BufferContents = std::vector<std::vector<unsigned char>>;

/// Loads the buffers that are not data URIs, from external files or the GLB's BIN chunk. Replaces
/// the URI of each with its index in the result.
BufferContents load_buffers(const ReadContext& context, Json& document, std::string_view binary) {
    BufferContents files;
    if (!document.contains("buffers")) return files;
    ExternalFiles folder(context, "buffer");
    for (Json& buffer : document["buffers"]) {
        const auto length = buffer.value<std::uint64_t>("byteLength", 0);
        const std::string uri = buffer.value("uri", "");
        std::vector<unsigned char>& file = files.emplace_back();
        if (uri.starts_with("data:")) continue;
        std::string fromUri;
        if (!uri.empty()) fromUri = folder.read(uri, length);
        const std::string_view bytes = uri.empty() && files.size() == 1 ? binary : fromUri;
        if (bytes.size() < length) {
            context.fail("buffers[", files.size() - 1, "] has ", bytes.size(), " of its ", length,
                         " bytes; it may be truncated");
        }
        file.assign(bytes.begin(), bytes.begin() + length);
        buffer["uri"] = concat(files.size() - 1);
    }
    return files;
}

/// Makes tinygltf read its buffers from `files`, and never from the disk. Since version 2.8.23,
/// tinygltf ignores a set of file callbacks unless all of them are set.
template <class Callbacks, class Loader>
void set_buffer_callbacks(Loader& loader, BufferContents& files) {
    Callbacks callbacks{};
    callbacks.user_data = &files;
    callbacks.FileExists = [](const std::string& name, void* /*files*/) {
        return !name.empty() && name.find_first_not_of("0123456789") == std::string::npos;
    };
    callbacks.ExpandFilePath = [](const std::string& name, void* /*files*/) { return name; };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* bytes, std::string* /*error*/,
                                 const std::string& name, void* all) {
        *bytes = std::move(static_cast<BufferContents*>(all)->at(std::stoul(name)));
        return true;
    };
    callbacks.WriteWholeFile = [](std::string* /*error*/, const std::string& /*name*/,
                                  const std::vector<unsigned char>& /*bytes*/,
                                  void* /*files*/) { return false; };
    // tinygltf 2.7 lacks this callback.
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string* /*error*/,
                                          const std::string& name, void* all) {
            *size = static_cast<BufferContents*>(all)->at(std::stoul(name)).size();
            return true;
        };
        loader.SetMaxExternalFileSize(SIZE_MAX);  // The default is 2 GiB.
    }
    loader.SetFsCallbacks(callbacks);
}

/// Removes and returns what Document::appearance holds. The meshes are only copied.
Json take_appearance(Json& document) {
    Json appearance = Json::object();
    for (const char* list : {"materials", "textures", "samplers", "images"})
        appearance[list] = std::move(document[list]);
    appearance["meshes"] = document.value("meshes", Json());
    return appearance;
}

}  // namespace

Document load_document(ReadContext& context, std::string_view json, std::string_view binary) {
    Json document = parse(context, json);
    require_version(context, document);
    if (document.contains(Json::json_pointer("/extensions/CESIUM_RTC")))
        context.addNote("the centre in CESIUM_RTC is not added");
    Json appearance = take_appearance(document);
    validate_and_prune(context, document, "", "");
    require_extensions(context, document);
    BufferContents files = load_buffers(context, document, binary);

    const std::string geometry = document.dump();
    if (geometry.size() > UINT_MAX)
        context.fail("the JSON is larger than 4 GiB; put the buffers in files");
    tinygltf::TinyGLTF loader;
    set_buffer_callbacks<tinygltf::FsCallbacks>(loader, files);
    tinygltf::Model model;
    std::string error;
    std::string warning;
    const bool loaded = loader.LoadASCIIFromString(&model, &error, &warning, geometry.data(),
                                                   static_cast<unsigned>(geometry.size()), "");
    if (!loaded || !error.empty())
        context.fail("it is not valid glTF: ", quoted_excerpt(error, 120));
    return {std::move(model), std::move(appearance)};
}

}  // namespace stillpoint::detail::gltf
