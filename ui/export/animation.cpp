#include "ui/export/animation.h"

#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/system/files.h"
#include "solver/text.h"

#include <QDeadlineTimer>
#include <QImage>
#include <QRegularExpression>
#include <QStandardPaths>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {
namespace {

/// How long one slice may wait for the encoder, in milliseconds.
constexpr int encoderPatience = 20;

bool hasSuffix(const std::filesystem::path& file, std::string_view suffix) {
    return lowerCase(file.extension().string()) == suffix;
}

QString encoderProgram() {
    return QStandardPaths::findExecutable("ffmpeg");
}

/// A GIF counts hundredths of a second, and players stretch a frame that lasts only one.
Timing playable(Timing timing, const std::filesystem::path& file) {
    constexpr int fastestGif = 50;
    if (hasSuffix(file, ".gif")) {
        timing.framesPerSecond = std::min(timing.framesPerSecond, fastestGif);
    }
    return timing;
}

/// In ffmpeg's format for metadata. A case may be far longer than an argument may.
QString tagsOf(const Figure& figure) {
    const auto escaped = [](QString text) {
        static const QRegularExpression special(R"(([=;#\\\r\n]))");
        return text.remove(QChar(0)).replace(special, R"(\\1)");
    };
    return ";FFMETADATA1\ntitle=" + escaped(figure.title) +
           "\ncomment=" + escaped("# " + figureCreator() + '\n' + figure.caseText) + '\n';
}

} // namespace

bool canWriteVideo() {
    return !encoderProgram().isEmpty();
}

bool isVideo(const std::filesystem::path& file) {
    return hasSuffix(file, ".mp4") || hasSuffix(file, ".gif");
}

Animation::Animation(SceneFigure subject, const FigureStyle& style, const Timing& timing,
                     std::filesystem::path file)
    : m_subject(std::make_shared<SceneFigure>(std::move(subject))), m_figure(figureOf(m_subject)),
      m_style(style), m_file(std::move(file)),
      m_drafts(
          toQt((std::filesystem::absolute(m_file).parent_path() / ".shockscope-XXXXXX").generic_string())),
      m_frames(playable(timing, m_file).frames()) {
    checkStyle(style, m_figure.weights.size());
    if (!isVideo(m_file) && !hasSuffix(m_file, ".png")) {
        throw InputError({.file = m_file.string()}, "an animation's name must end in .mp4, .gif or .png");
    }
    if (!m_drafts.isValid()) {
        throw InputError({.file = m_file.string()},
                         "cannot be written: " + m_drafts.errorString().toStdString());
    }
    if (isVideo(m_file)) {
        startEncoder(playable(timing, m_file).framesPerSecond);
    }
}

Animation::~Animation() {
    m_encoder.kill();
    m_encoder.waitForFinished();
}

void Animation::startEncoder(int framesPerSecond) {
    if (!canWriteVideo()) {
        throw InputError({.file = m_file.string()},
                         "MP4 and GIF need ffmpeg, which is not installed; numbered PNG frames do not");
    }
    const QSize size = m_style.pixels();
    QStringList arguments{"-loglevel",
                          "error",
                          "-f",
                          "rawvideo",
                          "-pixel_format",
                          "rgb32",
                          "-video_size",
                          QString("%1x%2").arg(size.width()).arg(size.height()),
                          "-framerate",
                          QString::number(framesPerSecond),
                          "-i",
                          "pipe:0"};
    if (hasSuffix(m_file, ".gif")) {
        arguments << "-vf" << "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none";
    } else {
        const std::filesystem::path tags = draftOf("tags.txt");
        writeAtomically(tags, tagsOf(m_figure).toStdString());
        arguments << "-f" << "ffmetadata" << "-i" << "file:" + toQt(tags.string()) << "-map_metadata" << "1";
        // What slide programs and browsers play: 4:2:0 colour, which takes even sides. Untagged, each player
        // would guess the matrix from the size of the picture.
        arguments << "-vf" << "crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_color_matrix=bt709:out_range=tv"
                  << "-pix_fmt" << "yuv420p" << "-colorspace" << "bt709" << "-color_primaries" << "bt709"
                  << "-color_trc" << "iec61966-2-1" << "-color_range" << "tv" << "-crf" << "18" << "-movflags"
                  << "+faststart";
    }
    m_encoder.start(encoderProgram(), arguments << "file:" + toQt(draftOf(m_file).string()));
    if (!m_encoder.waitForStarted()) {
        throw InputError({.file = m_file.string()},
                         "ffmpeg did not start: " + m_encoder.errorString().toStdString());
    }
}

std::filesystem::path Animation::draftOf(const std::filesystem::path& file) const {
    return m_drafts.path().toStdString() / file.filename();
}

std::filesystem::path Animation::frameFile(int index) const {
    const std::size_t digits = std::max<std::size_t>(4, std::to_string(m_frames).size());
    return m_file.parent_path() / fmt::format("{}-{:0{}}.png", m_file.stem().string(), index + 1, digits);
}

void Animation::writeFrame() {
    Scene& scene = m_subject->scene;
    scene.time = scene.runs.front()->latest->time * (double(m_written) / (m_frames - 1));
    if (isVideo(m_file)) {
        const QImage image = figureImage(m_figure, m_style);
        m_encoder.write(reinterpret_cast<const char*>(image.constBits()), image.sizeInBytes());
    } else {
        saveFigure(m_figure, m_style, draftOf(frameFile(m_written)));
    }
    if (++m_written == m_frames) {
        m_encoder.closeWriteChannel();
    }
}

bool Animation::advance() {
    if (isVideo(m_file)) {
        const QDeadlineTimer deadline(encoderPatience);
        while (m_encoder.bytesToWrite() > 0 && !deadline.hasExpired() &&
               m_encoder.waitForBytesWritten(encoderPatience)) {
        }
        if (m_encoder.state() == QProcess::NotRunning) {
            finish();
            return false;
        }
        if (m_written == m_frames && m_encoder.bytesToWrite() == 0) {
            m_encoder.waitForFinished(encoderPatience);
        } else if (m_encoder.bytesToWrite() == 0) {
            writeFrame();
        }
        return true;
    }
    writeFrame();
    if (m_written == m_frames) {
        finish();
    }
    return m_written < m_frames;
}

void Animation::finish() {
    if (!isVideo(m_file)) {
        for (int index = 0; index < m_frames; ++index) {
            os::replaceFile(draftOf(frameFile(index)), frameFile(index));
        }
        return;
    }
    // ffmpeg reports a full disk, but does not always fail for it.
    const QByteArray complaint = m_encoder.readAllStandardError().trimmed();
    if (m_written < m_frames || m_encoder.exitStatus() != QProcess::NormalExit || m_encoder.exitCode() != 0 ||
        !complaint.isEmpty()) {
        throw InputError({.file = m_file.string()},
                         "ffmpeg could not write it: " +
                             (complaint.isEmpty() ? "it stopped early" : complaint.left(400).toStdString()));
    }
    os::replaceFile(draftOf(m_file), m_file);
}

} // namespace shockscope::ui
