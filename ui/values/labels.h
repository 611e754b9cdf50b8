#pragma once
// What fields and fronts are called in the plots.

#include "solver/analysis/fields/field.h"
#include "ui/values/scene.h"

#include <QStringList>

namespace shockscope::ui {

struct FieldLabel {
    QString key; ///< as in CSV headers
    QString symbol;
    QString name;
    Dimension dimension = Dimension::None;
    bool spansDecades = false; ///< its colours may be spaced logarithmically
};

const FieldLabel& labelOf(Field field);
/// Knows keys and names. Letter case does not matter.
std::optional<Field> fieldWithKey(const QString& key);
Field fieldOf(MeasuredQuantity quantity);

QString labelOf(FrontKind kind);

/// Those of the chosen run, in the order of their fields. None unless its gas reacts.
QStringList speciesIn(const Scene& scene);

/// That of entropy says what it is divided by, which depends on the gas.
QString symbolOf(Field field, const Scene& scene);

/// Such as "t = 0.2 ms". A steady solver has "work 400" on its way, and then "steady state".
QString timeLabel(const Scene& scene, double time, int digits = 4);

/// A front's kind, speed, Mach number and two states, one to a line.
QStringList describeFront(const Scene& scene, const FrontPath& path, double time);

} // namespace shockscope::ui
