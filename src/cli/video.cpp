#include <algorithm>
#include <csignal>
#include <fstream>
#include <utility>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stillpoint/output_file.hpp>

#include "film.hpp"
#include "values.hpp"

namespace stillpoint::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_with_errno(const std::string& what, int error = errno) {
    throw std::system_error(error, std::generic_category(), what);
}

/// A private folder, removed with this object.
class TemporaryFolder {
public:
    TemporaryFolder() : name_((fs::temp_directory_path() / "stillpoint-XXXXXX").string()) {
        if (mkdtemp(name_.data()) == nullptr) refuse_with_errno("cannot make the folder " + name_);
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        fs::remove_all(name_, ignored);
    }

    [[nodiscard]] fs::path path() const { return name_; }

private:
    std::string name_;
};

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

/// What most players take: even sides, 4:2:0, and a colour space that is stated.
std::vector<std::string> encoding(glm::ivec2 size, double fps, const fs::path& file) {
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
            "file:" + file.string()};
}

/// ffmpeg writes a file of ours and never sees the user's name for it. So no name is taken for an
/// option or a protocol, and the video appears whole or not at all.
class Video final : public Film {
public:
    Video(const fs::path& path, glm::ivec2 size, double fps)
        : name_(path.string()),
          output_(path),
          encoded_(folder_.path() / ("video" + extension_of(path))),
          ffmpeg_(encoding(size, fps, encoded_)) {}

    void add(const Image& frame) override {
        if (!ffmpeg_.write(std::as_bytes(frame.pixels()))) refuse();
    }

    void finish() override {
        if (!ffmpeg_.finish()) refuse();
        std::ifstream video(encoded_, std::ios::binary);
        std::vector<char> piece(1 << 20);
        while (video.read(piece.data(), std::ssize(piece)).gcount() > 0)
            output_.write(std::span(piece).first(static_cast<std::size_t>(video.gcount())));
        if (!video.eof()) refuse();
        output_.commit();
    }

private:
    [[noreturn]] void refuse() const {
        throw std::runtime_error(name_ + ": ffmpeg failed to make the video");
    }

    std::string name_;
    OutputFile output_;
    TemporaryFolder folder_;
    fs::path encoded_;
    Ffmpeg ffmpeg_;
};

}  // namespace

bool is_video(const fs::path& path) {
    const std::string extension = extension_of(path);
    return extension == ".mp4" || extension == ".mov" || extension == ".mkv" ||
           extension == ".webm";
}

std::unique_ptr<Film> open_video(const fs::path& path, glm::ivec2 size, double fps) {
    return std::make_unique<Video>(path, size, fps);
}

}  // namespace stillpoint::cli
