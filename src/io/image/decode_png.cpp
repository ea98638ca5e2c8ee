// Uses libpng's full API, because its simplified one always applies the file's gamma.

#include <csetjmp>
#include <cstring>
#include <new>

#include <png.h>

#include "common/text.hpp"
#include "io/image/decode_image.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace {

class PngDecoder {
public:
    explicit PngDecoder(std::string_view bytes)
        : unread_(bytes),
          png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, onError, onWarning)),
          info_(png_create_info_struct(png_)) {}
    PngDecoder(const PngDecoder&) = delete;
    PngDecoder& operator=(const PngDecoder&) = delete;
    ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

    Image decode(std::uint64_t maxPixels) {
        if (info_ == nullptr) throw std::bad_alloc();
        const std::size_t fileBytes = unread_.size();
        png_set_read_fn(png_, this, onRead);
        guarded([&] { png_read_info(png_, info_); });
        Image image = allocate_image(png_get_image_width(png_, info_),
                                     png_get_image_height(png_, info_), fileBytes, maxPixels);
        guarded([&] { readPixels(image); });
        return image;
    }

private:
    /// Runs `step`, and turns an error of libpng into an Error. libpng leaves `step` with
    /// longjmp(), so `step` must create no object that has a destructor.
    template <class Step>
    void guarded(const Step& step) {
        if (setjmp(png_jmpbuf(png_)) != 0)
            fail(ErrorCode::InvalidFile, "it is a damaged PNG: ", quoted_excerpt(message_, 120));
        step();
    }

    void readPixels(Image& image) {
        png_set_expand(png_);
        png_set_scale_16(png_);
        png_set_gray_to_rgb(png_);
        png_set_add_alpha(png_, 255, PNG_FILLER_AFTER);
        const int passes = png_set_interlace_handling(png_);
        png_read_update_info(png_, info_);
        for (int pass = 0; pass < passes; ++pass) {
            for (int j = 0; j < image.height(); ++j)
                png_read_row(png_, reinterpret_cast<png_bytep>(&image.at(0, j)), nullptr);
        }
    }

    static void onRead(png_structp png, png_bytep to, std::size_t count) {
        std::string_view& unread = static_cast<PngDecoder*>(png_get_io_ptr(png))->unread_;
        if (count > unread.size()) png_error(png, "the file is truncated");
        std::memcpy(to, unread.data(), count);
        unread.remove_prefix(count);
    }

    static void onError(png_structp png, png_const_charp message) {
        static_cast<PngDecoder*>(png_get_error_ptr(png))->message_ = message;
        png_longjmp(png, 1);
    }

    static void onWarning(png_structp /*png*/, png_const_charp /*message*/) {}

    std::string_view unread_;
    std::string message_;
    png_structp png_;
    png_infop info_;
};

}  // namespace

Image decode_png(std::string_view bytes, std::uint64_t maxPixels) {
    return PngDecoder(bytes).decode(maxPixels);
}

}  // namespace stillpoint::detail
