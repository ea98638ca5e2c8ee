#include "apps/common/render/render_arguments.hpp"

#include "apps/common/image_output.hpp"

namespace stillpoint::cli {

std::vector<Option> RenderArguments::options() {
    return reading.appendOptionsTo(concat_options(
        {{view.outputOption(), view.sizeOption(), view.deviceOption()},
         view.cameraOptions(),
         style.options(),
         {style.backgroundOption(),
          required(list_option("files", "FILE",
                               "Point or mesh files, folders of them, or - for standard input",
                               files)),
          choice_option("--precision", kPrecisionNames, "Only auto, the default, is always exact",
                        precision),
          choice_option("--rasterizer", kRasterizerNames, "All give the same picture", rasterizer),
          value_option("--memory-limit", "MIB",
                       "For the process; by default, about half of what is free", memoryLimit,
                       parse_positive),
          value_option("--pick", "I,J", "Print the point in this pixel as JSON", pick, parse_pixel),
          value_option("--pick-radius", "PX", "Or the nearest within this many pixels", pickRadius,
                       parse_count)}}));
}

void RenderArguments::validate() const {
    view.validate(files);
    style.validate();
    if (pick) style.requireVerticesFor("--pick");
    if (precision != Precision::Auto) style.requireVerticesFor("--precision");
    if (view.output.empty() && !pick) throw UsageError("give --output, or --pick, or both");
    if (pick && (pick->x >= view.size.x || pick->y >= view.size.y))
        throw UsageError("--pick: that pixel is outside the image, whose first is 0,0");
    if (style.frame.background.a != 255 && is_ppm(view.output))
        throw UsageError("a PPM file cannot be transparent; write a .png");
}

bool RenderArguments::drawsFaces() const {
    // --memory-limit counts as an option about points, because only points can be streamed.
    return style.drawMode(pick || precision != Precision::Auto || memoryLimit) != DrawMode::Points;
}

bool RenderArguments::hidesFacesUnasked() const {
    RenderArguments without = *this;
    without.style.shading.reset();
    without.memoryLimit.reset();
    return !drawsFaces() && without.drawsFaces();
}

}  // namespace stillpoint::cli
