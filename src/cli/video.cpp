#include <algorithm>
#include <csignal>
#include <utility>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stillpoint/output_file.hpp>

#include "film.hpp"
#include "scratch_file.hpp"
#include "values.hpp"

namespace stillpoint::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_with_errno(const std::string& what, int error = errno) {
    throw std::system_error(error, std::generic_category(), what);
}

/// A running ffmpeg, and the pipe to its standard input. It shares our standard error.
class Ffmpeg {
public:
    explicit Ffmpeg(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), "ffmpeg");
        std::vector<char*> argv(arguments.size() + 1);
        std::ranges::transform(arguments, argv.begin(),
                               [](std::string& word) { return word.data(); });

        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0) refuse_with_errno("cannot make a pipe to ffmpeg");
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addclose(&actions, ends[1]);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
        const int error = posix_spawnp(&id_, argv[0], &actions, nullptr, argv.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[0]);
        input_ = ends[1];
        if (error == 0) return;
        close(input_);
        refuse_with_errno(
            "a video needs ffmpeg; install it, or write numbered frames, as with -o "
            "'frame-####.png'. Starting it",
            error);
    }
    Ffmpeg(const Ffmpeg&) = delete;
    Ffmpeg& operator=(const Ffmpeg&) = delete;
    ~Ffmpeg() {
        if (input_ >= 0) static_cast<void>(finish());
    }

    /// False if it takes no more.
    [[nodiscard]] bool write(std::span<const std::byte> bytes) const {
        const auto before = std::signal(SIGPIPE, SIG_IGN);
        while (!bytes.empty()) {
            const ssize_t written = ::write(input_, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR) break;
            bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
        }
        static_cast<void>(std::signal(SIGPIPE, before));
        return bytes.empty();
    }

    /// Ends its input, waits, and returns whether it succeeded.
    [[nodiscard]] bool finish() {
        close(std::exchange(input_, -1));
        int status = -1;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        return status == 0;
    }

private:
    pid_t id_ = 0;
    int input_ = -1;
};

/// ffmpeg's name for the kind of video that `path` ends in, or null.
const char* container_of(const fs::path& path) {
    for (const auto& [extension, container] :
         {std::pair(".mp4", "mp4"), std::pair(".mov", "mov"), std::pair(".mkv", "matroska"),
          std::pair(".webm", "webm")}) {
        if (extension_of(path) == extension) return container;
    }
    return nullptr;
}

/// What most players take: even sides, 4:2:0, and a colour space that is stated.
std::vector<std::string> encoding(glm::ivec2 size, double fps, const char* container,
                                  const std::string& file) {
    const std::string sides = std::to_string(size.x) + "x" + std::to_string(size.y);
    return {"-loglevel",
            "error",
            "-f",
            "rawvideo",
            "-pixel_format",
            "rgba",
            "-video_size",
            sides,
            "-framerate",
            format_number(fps),
            "-i",
            "pipe:0",
            "-vf",
            "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709",
            "-pix_fmt",
            "yuv420p",
            "-colorspace",
            "bt709",
            "-color_primaries",
            "bt709",
            "-color_trc",
            "iec61966-2-1",
            "-crf",
            "18",
            "-f",
            container,
            "-y",
            "file:" + file};
}

/// ffmpeg writes a file of ours and never sees the user's name for it. So no name is taken for an
/// option or a protocol, and the video appears whole or not at all.
class Video final : public Film {
public:
    Video(const fs::path& path, glm::ivec2 size, double fps)
        : name_(path.string()),
          output_(path),
          ffmpeg_(encoding(size, fps, container_of(path), encoded_.path())) {}

    void add(const Image& frame) override {
        if (!ffmpeg_.write(std::as_bytes(frame.pixels()))) refuse();
    }

    void finish() override {
        if (!ffmpeg_.finish()) refuse();
        encoded_.rewind();
        std::vector<char> piece(1 << 20);
        while (const std::size_t count =
                   encoded_.read(std::as_writable_bytes(std::span(piece))).size())
            output_.write(std::span(piece).first(count));
        output_.commit();
    }

private:
    [[noreturn]] void refuse() const {
        throw std::runtime_error(name_ + ": ffmpeg failed to make the video");
    }

    std::string name_;
    OutputFile output_;
    ScratchFile encoded_;
    Ffmpeg ffmpeg_;
};

}  // namespace

bool is_video(const fs::path& path) {
    return container_of(path) != nullptr;
}

std::unique_ptr<Film> open_video(const fs::path& path, glm::ivec2 size, double fps) {
    return std::make_unique<Video>(path, size, fps);
}

}  // namespace stillpoint::cli
