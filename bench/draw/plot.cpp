// Frame time against points, on logarithmic axes. Lines join the flat sets; the others are rings.

#include <cmath>
#include <sstream>

#include "results.hpp"

namespace bench {
namespace {

constexpr double kLeft = 80;
constexpr double kRight = 640;
constexpr double kTop = 80;
constexpr double kBottom = 470;

struct Series {
    const char* contender;
    const char* label;
    const char* color;
};

constexpr std::array<Series, 5> kSeries{{{kStudyNative, "Study, native", "#c2410c"},
                                         {kStudyEmulated, "Study, emulated", "#e9a23b"},
                                         {kVtk, "VTK", "#7c5cc4"},
                                         {"auto, hardware", "Stillpoint, point list", "#6bb5c9"},
                                         {kDefault, "Stillpoint", "#0b6e99"}}};

std::string escaped(const std::string& text) {
    std::string result;
    for (const char c : text)
        result += c == '&' ? "&amp;" : (c == '<' ? "&lt;" : std::string(1, c));
    return result;
}

class Plot {
public:
    explicit Plot(const Results& results) : results_(results) {
        for (const SetResult& result : results.sets) {
            for (const Row& row : result.rows) {
                const glm::dvec2 place(std::log10(result.set.points), std::log10(row.frame.median));
                low_ = glm::min(low_, place - 0.15);
                high_ = glm::max(high_, place + 0.15);
            }
        }
    }

    std::string draw() {
        svg_ << "<svg xmlns='http://www.w3.org/2000/svg' width='900' height='530' "
                "font-family='sans-serif' font-size='13'>\n"
             << "<rect width='900' height='530' fill='white'/>\n";
        text({kLeft, 32}, "Whole frames at 1920x1080",
             "font-size='19' font-weight='bold' fill='#222'");
        text({kLeft, 54}, describe(results_.device), "fill='#666'");
        if (!results_.sets.empty()) drawGrid();
        double legendY = kTop + 14;
        for (const Series& series : kSeries) {
            if (drawSeries(series, legendY)) legendY += 54;
        }
        text({kRight + 30, kBottom - 18}, "Lines: the flat square", "fill='#666'");
        text({kRight + 30, kBottom}, "Rings: the fractals and the cube", "fill='#666'");
        return svg_.str() + "</svg>\n";
    }

private:
    [[nodiscard]] glm::dvec2 onPage(const glm::dvec2& logarithms) const {
        return glm::mix(glm::dvec2(kLeft, kBottom), glm::dvec2(kRight, kTop),
                        (logarithms - low_) / (high_ - low_));
    }

    void text(const glm::dvec2& at, const std::string& words, const std::string& style) {
        svg_ << "<text x='" << at.x << "' y='" << at.y << "' " << style << '>' << escaped(words)
             << "</text>\n";
    }

    void line(const glm::dvec2& from, const glm::dvec2& to, const char* color, int width) {
        svg_ << "<path d='M" << from.x << ' ' << from.y << 'L' << to.x << ' ' << to.y
             << "' stroke='" << color << "' stroke-width='" << width << "'/>\n";
    }

    void drawGrid() {
        const auto tenTo = [](int power) {
            std::ostringstream number;
            number << std::pow(10, power);
            return number.str();
        };
        for (auto power = static_cast<int>(std::ceil(low_.x)); power <= high_.x; ++power) {
            const double x = onPage({power, 0}).x;
            line({x, kTop}, {x, kBottom}, "#e2e2e2", 1);
            text({x, kBottom + 20},
                 power < 6 ? tenTo(power - 3) + " thousand" : tenTo(power - 6) + " million",
                 "text-anchor='middle' fill='#444'");
        }
        for (auto power = static_cast<int>(std::ceil(low_.y)); power <= high_.y; ++power) {
            const double y = onPage({0, power}).y;
            line({kLeft, y}, {kRight, y}, "#e2e2e2", 1);
            text({kLeft - 8, y + 4}, power < 3 ? tenTo(power) + " ms" : tenTo(power - 3) + " s",
                 "text-anchor='end' fill='#444'");
        }
        text({(kLeft + kRight) / 2, kBottom + 44}, "points", "text-anchor='middle' fill='#444'");
    }

    /// False if it did not run.
    bool drawSeries(const Series& series, double legendY) {
        std::optional<glm::dvec2> last;
        std::optional<double> mostWrong;
        for (const SetResult& result : results_.sets) {
            const Row* row = result.find(series.contender);
            if (row == nullptr) continue;
            mostWrong = std::max(mostWrong.value_or(0), row->wrongAtEarthRadius);
            const glm::dvec2 at =
                onPage({std::log10(result.set.points), std::log10(row->frame.median)});
            const bool isFlat = result.set.kind == "uniform2d";
            if (isFlat && last) line(*last, at, series.color, 2);
            if (isFlat) last = at;
            svg_ << "<circle cx='" << at.x << "' cy='" << at.y << "' r='4' stroke='" << series.color
                 << "' stroke-width='1.5' fill='" << (isFlat ? series.color : "none") << "'/>\n";
        }
        if (!mostWrong) return false;
        std::ostringstream wrong;
        wrong.precision(3);
        wrong << 100 * *mostWrong << "% wrong at Earth radius";
        text({kRight + 30, legendY}, series.label,
             std::string("font-size='15' font-weight='bold' fill='") + series.color + "'");
        text({kRight + 30, legendY + 19}, wrong.str(), "fill='#666'");
        return true;
    }

    const Results& results_;
    glm::dvec2 low_{HUGE_VAL};
    glm::dvec2 high_{-HUGE_VAL};
    std::ostringstream svg_;
};

}  // namespace

std::string as_plot(const Results& results) {
    return Plot(results).draw();
}

}  // namespace bench
