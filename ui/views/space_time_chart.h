#pragma once

#include "solver/analysis/fields/contours.h"
#include "ui/views/view_context.h"

namespace shockscope::ui {

/// The x–t diagram. It keeps what it has sampled, so that a growing run costs only its new rows.
class SpaceTimeChart {
public:
    Chart make(const ViewContext& context, const SharedSpans& spans);

private:
    Shading shading(const ViewContext& context, const Chart& chart, const LevelScale& scale);
    /// `scale` is that of the colours, which serves if the lines are of the same field.
    Series isolines(const ViewContext& context, const Chart& chart, LevelScale scale);
    const QPolygonF& traced(const ViewContext& context, const Chart& chart, Family family);

    FieldGrid m_colourGrid;
    std::shared_ptr<QCPColorMapData> m_cells;
    FieldGrid m_lineGrid;
    RunExtents m_lineExtents;

    struct Traced {
        std::shared_ptr<const Frame> latest;
        Span x;
        Span time;
        QPolygonF lines;
    };
    std::array<Traced, 3> m_traced; ///< by family
};

} // namespace shockscope::ui
