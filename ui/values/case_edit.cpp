#include "ui/values/case_edit.h"

#include "solver/model/end_traits.h"
#include "solver/remark.h"
#include "solver/schemes/plane/plane_scheme.h"
#include "solver/schemes/scheme_info.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"
#include "solver/supersonic/march.h"

#include <QObject>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {

Gesture newGesture() {
    static long count = 0;
    return static_cast<Gesture>(++count);
}

CaseEdit CaseEdit::set(const std::string& key, const std::string& value, Gesture gesture) {
    return {.name = QObject::tr("change of %1").arg(QString::fromStdString(key)),
            .key = key,
            .apply = [key, value](CaseDocument& document) { document.set(key, value); },
            .value = value,
            .gesture = gesture};
}

CaseEdit CaseEdit::erase(const std::string& key) {
    return {.name = QObject::tr("removal of %1").arg(QString::fromStdString(key)),
            .key = key,
            .apply = [key](CaseDocument& document) { eraseAll(document, {key}); }};
}

void eraseAll(CaseDocument& document, const std::vector<std::string>& keys) {
    for (const std::string& key : keys) {
        if (document.get(key)) {
            document.erase(key);
        }
    }
}

std::string caseValue(double si, Dimension dimension, const DisplayUnits& units) {
    constexpr int digits = 6;
    return units.format(si, dimension, digits).toStdString();
}

bool flowsThrough(const Case& problem) {
    return feeds(problem.surroundings.left) || feeds(problem.surroundings.right);
}

std::optional<std::string> whyNotOffered(const SchemeInfo& scheme, const Case& problem) {
    if (scheme.name == supersonicName) {
        return supersonic::whyNotMarched(problem);
    }
    if (plane::isPlane(problem) && scheme.name == plane::planeScheme().name) {
        return refusalOf(plane::planeScheme(), problem);
    }
    return refusalOf(scheme, problem);
}

QString describeScheme(const SchemeInfo& scheme, const Case& problem) {
    const std::optional<std::string> refusal = whyNotOffered(scheme, problem);
    return refusal ? QObject::tr("%1 cannot run this case: %2.").arg(toQt(scheme.name), toQt(*refusal))
                   : toQt(scheme.title);
}

namespace {

double safeCourant(const SchemeInfo& scheme) {
    return RunSettings().courant * std::min(scheme.maxCourant, 1.0);
}

} // namespace

Case underScheme(Case problem, const SchemeInfo& scheme) {
    problem.run.scheme = scheme.name;
    if (problem.run.courant > scheme.maxCourant) {
        problem.warnings.push_back(
            asRemark(fmt::format("{} runs at a Courant number of {:g}, since {:g} is above its limit.",
                                 scheme.name, safeCourant(scheme), problem.run.courant)));
        problem.run.courant = safeCourant(scheme);
    }
    return problem;
}

void setScheme(CaseDocument& document, const SchemeInfo& scheme) {
    const Case before = document.resolve();
    document.setText("run.scheme", scheme.name);
    if (scheme.name == supersonicName) {
        document.set("run.dimensions", "2");
        if (std::holds_alternative<OpenEnd>(before.surroundings.right) && !document.get("plume")) {
            document.set("plume", "{}");
        }
    } else if (plane::isPlane(before) && scheme.name != plane::planeScheme().name) {
        document.erase("run.dimensions");
    }
    if (before.run.courant > scheme.maxCourant) {
        document.set("run.courant", fmt::format("{}", safeCourant(scheme)));
    }
}

CaseEdit withAbleScheme(CaseEdit edit) {
    edit.value.reset();
    edit.apply = [change = edit.apply](CaseDocument& document) {
        change(document);
        const Case problem = document.resolve();
        const SchemeInfo* own = findScheme(problem.run.scheme);
        if (own == nullptr || problem.run.dimensions > 1) {
            return;
        }
        const auto isAble = [&](const SchemeInfo& scheme) { return !refusalOf(scheme, problem); };
        if (const auto able = std::ranges::find_if(schemeTable(), isAble);
            !isAble(*own) && able != schemeTable().end()) {
            setScheme(document, *able);
        }
        const auto findsSteadyFlow = [&](const SchemeInfo& scheme) {
            return scheme.approach == Approach::Sweeping && isAble(scheme);
        };
        if (problem.run.start == Start::Steady && std::ranges::none_of(schemeTable(), findsSteadyFlow)) {
            document.erase("run.start");
        }
    };
    return edit;
}

std::string throughParameter(const ShownCase& shown, const std::string& key) {
    const std::optional<std::string> text = shown.document.get(key);
    for (const Parameter& parameter : shown.problem->parameters) {
        if (text == parameter.name) {
            return "parameters." + parameter.name;
        }
    }
    return key;
}

} // namespace shockscope::ui
