#include "app/live/open_case.h"

#include "solver/errors.h"
#include "solver/io/case/case_bytes.h"
#include "solver/io/live_changes.h"
#include "solver/model/limits.h"
#include "solver/schemes/table.h"
#include "ui/plane/plane_values.h"

#include <fmt/format.h>

namespace shockscope::app {
namespace {

constexpr int undoDepth = 200;

/// Throws unless the window can run the case.
std::shared_ptr<const Case> runnable(const CaseDocument& document) {
    auto problem = std::make_shared<const Case>(document.resolve());
    if (problem->run.cells > limits::mostCellsInWindow) {
        throw InputError({"run.cells", std::to_string(problem->run.cells)},
                         fmt::format("the window takes at most {} cells; `shockscope run` takes {}",
                                     limits::mostCellsInWindow, limits::mostCells));
    }
    requireScheme(*problem);
    ui::requireRoomInWindow(*problem);
    return problem;
}

ui::ShownCase shownAt(const CaseDocument& document, double time) {
    const CaseDocument plain = valuesAt(document, time);
    return {plain, std::make_shared<const Case>(plain.resolve()), document.children("change").size(),
            parameterUses(plain), ui::partsOf(plain)};
}

/// A point of a wall can move the end of the duct, and a value can change the kind of a piston.
bool keepsExtentAndEnds(const Surroundings& a, const Surroundings& b) {
    return a.duct.left == b.duct.left && a.duct.right == b.duct.right && a.left.index() == b.left.index() &&
           a.right.index() == b.right.index();
}

CaseDocument readFile(const std::filesystem::path& file) {
    return CaseDocument::parse(readCaseBytes(file), file);
}

} // namespace

/// Holds the text on the other side of an edit, and swaps it with the open one.
class OpenCase::Step : public QUndoCommand {
public:
    Step(OpenCase& owner, const ui::CaseEdit& edit)
        : QUndoCommand(edit.name), m_owner(owner), m_gesture(edit.gesture), m_text(owner.document().text()),
          m_file(owner.document().file()) {}

    int id() const override { return m_gesture == ui::Gesture::None ? -1 : 1; }
    bool mergeWith(const QUndoCommand* next) override {
        return static_cast<const Step*>(next)->m_gesture == m_gesture;
    }
    void undo() override { swap(); }
    void redo() override {
        if (!std::exchange(m_justMade, false)) {
            swap();
        }
    }

private:
    void swap() {
        try {
            Version version = checked(CaseDocument::parse(m_text, m_file));
            m_text = m_owner.document().text();
            m_file = m_owner.document().file();
            m_owner.become(std::move(version), CaseChange::Edited);
        } catch (const InputError& error) { // a data file has gone since
            emit m_owner.refused({}, {}, QString::fromUtf8(error.what()));
            setObsolete(true);
        }
    }

    OpenCase& m_owner;
    ui::Gesture m_gesture;
    std::string m_text;
    std::filesystem::path m_file; ///< which its data files are named from
    bool m_justMade = true;
};

OpenCase::OpenCase(CaseDocument document) {
    m_undoStack.setUndoLimit(undoDepth);
    open(std::move(document));
}

OpenCase::Version OpenCase::checked(CaseDocument document) {
    const std::shared_ptr<const Case> problem = runnable(document);
    ui::ShownCase shown =
        problem->changes.empty()
            ? ui::ShownCase{document, problem, 0, parameterUses(document), ui::partsOf(document)}
            : shownAt(document, HUGE_VAL);
    return {std::move(document), problem, std::move(shown)};
}

void OpenCase::open(CaseDocument document) {
    Version version = checked(std::move(document));
    m_file = version.document.file();
    m_savedText = version.document.text();
    ++m_generation;
    m_hasWork = false;
    m_timeShown = 0;
    m_undoStack.clear();
    become(std::move(version), CaseChange::Opened);
}

void OpenCase::check(const CaseDocument& document) {
    runnable(document);
}

void OpenCase::openUnsaved(CaseDocument document, const std::filesystem::path& file, std::string savedText) {
    open(std::move(document));
    m_file = file;
    m_savedText = std::move(savedText);
    m_hasWork = true;
    m_undoStack.resetClean();
    emit changed(CaseChange::None);
}

bool OpenCase::fileHasChanged() const {
    std::error_code unknown;
    try {
        return std::filesystem::is_regular_file(m_file, unknown) && readFile(m_file).text() != m_savedText;
    } catch (const InputError&) { // it was a case when we last saw it
        return true;
    }
}

void OpenCase::reload() {
    Version version = checked(readFile(m_file));
    m_savedText = version.document.text();
    push({.name = tr("reload of the file")}, std::move(version), CaseChange::Edited);
    m_undoStack.setClean();
}

bool OpenCase::showTime(double time) {
    m_timeShown = time;
    const std::vector<LiveChange>& changes = problem().changes;
    const std::size_t inForce =
        std::partition_point(changes.begin(), changes.end(),
                             [time](const LiveChange& change) { return change.time <= time; }) -
        changes.begin();
    if (inForce == (m_earlier ? m_earlier->changes : changes.size())) {
        return false;
    }
    m_earlier.reset();
    try {
        if (inForce < changes.size()) {
            m_earlier = {inForce, shownAt(document(), time)};
        }
    } catch (const InputError&) { // a data file has gone since; the next edit will say so
        m_earlier = {inForce, shown()};
    }
    return true;
}

OpenCase::Version OpenCase::upToTimeShown() const {
    Case shorter = problem();
    shorter.changes.resize(m_earlier->changes);
    Version version{withoutChangesAfter(document(), m_timeShown),
                    std::make_shared<const Case>(std::move(shorter)), m_earlier->shown};
    version.shown.liveChanges = version.document.children("change").size();
    return version;
}

void OpenCase::rewrite(std::string text) {
    if (text != document().text()) {
        push({.name = tr("edit of the text")},
             checked(CaseDocument::parse(std::move(text), document().file())), CaseChange::Edited);
    }
}

void OpenCase::adopt(const QString& name, CaseDocument document) {
    try {
        push({.name = name}, checked(std::move(document)), CaseChange::Opened);
    } catch (const InputError& error) {
        emit refused({}, {}, QString::fromUtf8(error.what()));
    }
}

void OpenCase::save(const std::filesystem::path& file) {
    CaseDocument saved = document();
    saved.save(file);
    m_file = file;
    m_savedText = saved.text();
    m_undoStack.setClean();
    become(checked(std::move(saved)), CaseChange::None);
}

bool OpenCase::apply(const ui::CaseEdit& edit, const std::optional<LiveMoment>& moment) {
    try {
        const bool liveKey = edit.value && canChangeLive(edit.key, shown().uses, *shown().problem);
        const Version base = liveKey && m_earlier ? upToTimeShown() : m_version;
        CaseDocument changed = base.shown.document;
        edit.apply(changed);
        if (changed == base.shown.document) {
            emit this->changed(CaseChange::None);
            return false;
        }
        const Version plain = checked(std::move(changed));
        const bool surroundings =
            liveKey && keepsExtentAndEnds(problem().surroundings, plain.problem->surroundings);
        if (auto live = surroundings && moment ? editedLive(base, edit, plain, *moment) : std::nullopt) {
            push(edit, std::move(*live), CaseChange::Live);
            return true;
        }
        push(edit, editedFromTheStart(base, edit, plain),
             surroundings ? CaseChange::Surroundings : CaseChange::Edited);
    } catch (const InputError& error) {
        InputPlace place{error.place().key, error.place().value};
        const QString message = QString::fromUtf8(InputError(place, error.reason()).what());
        const bool ownFault = place.key.empty() || place.key == edit.key;
        emit refused(edit.key, ownFault ? QString::fromStdString(error.reason()) : message, message);
    }
    return false;
}

/// Live changes are replayed after an edit such as a finer mesh. They give way to an edit that overrules
/// them or cannot be run with them.
OpenCase::Version OpenCase::editedFromTheStart(const Version& base, const ui::CaseEdit& edit,
                                               const Version& plain) {
    const bool takesTimeSteps = requireScheme(*plain.problem).marches();
    const bool overruled =
        !edit.key.empty() && base.document.get(edit.key) != base.shown.document.get(edit.key);
    if (base.shown.liveChanges == 0 || !takesTimeSteps || overruled) {
        return plain;
    }
    try {
        CaseDocument changed = base.document;
        edit.apply(changed);
        return checked(std::move(changed));
    } catch (const InputError&) {
        return plain;
    }
}

std::optional<OpenCase::Version> OpenCase::editedLive(const Version& base, const ui::CaseEdit& edit,
                                                      const Version& plain, const LiveMoment& moment) {
    // The record must stay in the order of time.
    if (!base.problem->changes.empty() && base.problem->changes.back().time > moment.time) {
        return std::nullopt;
    }
    try {
        // Resolving the whole record at every move of a slider would grow ever slower, so the change is
        // resolved alone and then added to it.
        CaseDocument alone = base.shown.document;
        alone.addChange(moment.time, edit.key, *edit.value);
        Case longer = *base.problem;
        if (!longer.changes.empty() && longer.changes.back().time == moment.time) {
            longer.changes.pop_back();
        }
        LiveChange change = runnable(alone)->changes.at(0);
        // A change of an end shares the wall in force, and drops the copy that it has just read.
        if ((edit.key.starts_with("left.") || edit.key.starts_with("right.")) && !plane::isPlane(longer)) {
            change.surroundings.duct = base.problem->changes.empty()
                                           ? base.problem->duct()
                                           : base.problem->changes.back().surroundings.duct;
        }
        longer.changes.push_back(std::move(change));

        Version live{base.document, std::make_shared<const Case>(std::move(longer)), plain.shown};
        live.document.addChange(moment.time, edit.key, *edit.value);
        live.shown.liveChanges = base.shown.liveChanges + 1;
        return moment.endTime > base.problem->run.endTime ? prolonged(std::move(live), moment.endTime) : live;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

OpenCase::Version OpenCase::prolonged(Version version, double endTime) {
    for (CaseDocument* document : {&version.document, &version.shown.document}) {
        document->set("run.end_time", fmt::format("{}", endTime));
    }
    version.shown.problem = runnable(version.shown.document);
    Case longer = *version.problem;
    longer.run.endTime = endTime;
    longer.run.untilSettled = false;
    version.problem = std::make_shared<const Case>(std::move(longer));
    return version;
}

void OpenCase::prolong(double endTime) {
    try {
        become(prolonged(m_version, endTime), CaseChange::Live);
    } catch (const InputError& error) {
        emit refused({}, {}, QString::fromUtf8(error.what()));
    }
}

void OpenCase::forgetLiveChanges(double endTime) {
    CaseDocument plain = shown().document;
    if (endTime != shown().problem->run.endTime) {
        plain.set("run.end_time", fmt::format("{}", endTime));
    }
    adopt(tr("forgetting the live changes"), std::move(plain));
}

void OpenCase::push(const ui::CaseEdit& edit, Version version, CaseChange change) {
    m_hasWork = m_hasWork || !(edit.fleeting || edit.key == "run.scheme" || edit.key == "run.dimensions");
    m_undoStack.push(new Step(*this, edit));
    become(std::move(version), change);
}

void OpenCase::become(Version version, CaseChange change) {
    m_version = std::move(version);
    m_earlier.reset();
    emit changed(change);
}

} // namespace shockscope::app
