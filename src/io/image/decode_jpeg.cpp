#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>
// jerror.h needs the declarations of jpeglib.h.
#include <jerror.h>

#include "common/text.hpp"
#include "io/image/decode_image.hpp"

namespace stillpoint::detail {
namespace {

class JpegDecoder {
public:
    JpegDecoder() {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = onError;
        errors_.emit_message = onMessage;
        progress_.progress_monitor = onProgress;
    }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;
    ~JpegDecoder() { jpeg_destroy_decompress(&jpeg_); }

    Image decode(std::string_view bytes, std::uint64_t maxPixels) {
        guarded([&] { readHeader(bytes); });
        Image image =
            allocate_image(jpeg_.image_width, jpeg_.image_height, bytes.size(), maxPixels);
        std::vector<JSAMPLE> row(std::size_t{3} * jpeg_.image_width);
        guarded([&] { readPixels(row.data(), image); });
        return image;
    }

private:
    /// Runs `step`, and turns an error of libjpeg into an Error. libjpeg leaves `step` with
    /// longjmp(), so `step` must create no object that has a destructor.
    template <class Step>
    void guarded(const Step& step) {
        if (setjmp(jump_) != 0)
            fail(ErrorCode::InvalidFile, "it is a damaged or unsupported JPEG: ", message_.data());
        step();
    }

    void readHeader(std::string_view bytes) {
        jpeg_create_decompress(&jpeg_);
        jpeg_.progress = &progress_;
        jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
        jpeg_read_header(&jpeg_, TRUE);
    }

    void readPixels(JSAMPROW row, Image& image) {
        jpeg_.out_color_space = JCS_RGB;
        jpeg_start_decompress(&jpeg_);
        for (int j = 0; j < image.height(); ++j) {
            jpeg_read_scanlines(&jpeg_, &row, 1);
            const JSAMPLE* rgb = row;
            for (int i = 0; i < image.width(); ++i, rgb += 3)
                image.at(i, j) = {rgb[0], rgb[1], rgb[2]};
        }
    }

    static JpegDecoder& decoderOf(j_common_ptr jpeg) {
        return *static_cast<JpegDecoder*>(jpeg->client_data);
    }

    static void onError(j_common_ptr jpeg) {
        jpeg->err->format_message(jpeg, decoderOf(jpeg).message_.data());
        std::longjmp(decoderOf(jpeg).jump_, 1);
    }

    /// libjpeg only warns of a truncated file, and would fill the rest of the image with grey.
    static void onMessage(j_common_ptr jpeg, int /*level*/) {
        if (jpeg->err->msg_code == JWRN_JPEG_EOF) onError(jpeg);
    }

    /// Each scan of a progressive JPEG is a pass over the image, and may take only a few bytes.
    static void onProgress(j_common_ptr jpeg) {
        constexpr int kMaxScans = 500;
        if (decoderOf(jpeg).jpeg_.input_scan_number <= kMaxScans) return;
        jpeg->err->msg_code = JERR_BAD_SCAN_SCRIPT;
        jpeg->err->msg_parm.i[0] = kMaxScans;
        onError(jpeg);
    }

    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf jump_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
};

}  // namespace

Image decode_jpeg(std::string_view bytes, std::uint64_t maxPixels) {
    return JpegDecoder().decode(bytes, maxPixels);
}

}  // namespace stillpoint::detail
