#pragma once
// What the tests do differently on Windows.

#include <csignal>
#include <filesystem>
#include <thread>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#include <share.h>
#else
#include <sys/resource.h>
#endif
#include <unistd.h>

namespace shockscope {

#if defined(_WIN32)

/// Wine can only tell the handler by replacing it. The pause keeps that clear of the program's own call.
inline bool interruptIsHandled() {
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    const auto handler = std::signal(SIGINT, SIG_IGN);
    std::signal(SIGINT, handler);
    return handler != SIG_DFL && handler != SIG_IGN;
}

/// While it lives, a file cannot be saved: it is held open as Excel holds it.
class Obstacle {
public:
    static constexpr const char* reason = "another program, such as Excel, has it open";

    explicit Obstacle(const std::filesystem::path& file)
        : m_file(_wsopen(file.c_str(), _O_RDWR, _SH_DENYWR)) {}
    Obstacle(const Obstacle&) = delete;
    Obstacle& operator=(const Obstacle&) = delete;
    ~Obstacle() { _close(m_file); }

private:
    int m_file;
};

#else

inline bool interruptIsHandled() {
    struct sigaction current{};
    ::sigaction(SIGINT, nullptr, &current);
    return current.sa_handler != SIG_DFL && current.sa_handler != SIG_IGN;
}

/// While it lives, a file cannot be saved: the disk is as good as full after 4 kB.
class Obstacle {
public:
    static constexpr const char* reason = "File too large";

    explicit Obstacle(const std::filesystem::path& /*file*/) {
        ::getrlimit(RLIMIT_FSIZE, &m_usual);
        const rlimit small{4096, m_usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        ::setrlimit(RLIMIT_FSIZE, &small);
    }
    Obstacle(const Obstacle&) = delete;
    Obstacle& operator=(const Obstacle&) = delete;
    ~Obstacle() { ::setrlimit(RLIMIT_FSIZE, &m_usual); }

private:
    rlimit m_usual{};
};

#endif

} // namespace shockscope
