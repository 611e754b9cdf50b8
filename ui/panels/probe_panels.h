#pragma once
// The laboratory's page of the side bar.

#include "ui/panels/form.h"

class QLabel;

namespace shockscope::ui {

class TextTable;

/// The name and place of each probe.
class ProbesForm : public Form {
protected:
    std::string outline() const override;
    void build() override;

private:
    void addProbe(std::size_t index);
};

/// When each front reaches each probe. A click shows that moment.
class ArrivalsPanel : public Panel {
public:
    ArrivalsPanel();

    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

private:
    struct Row {
        QString probe;
        Arrival arrival;
    };

    std::vector<Row> m_rows;
    TextTable* m_table;
    QLabel* m_hint;
};

/// The measured overlays, with their scale, offset and shift.
class OverlaysForm : public Form {
    Q_OBJECT

public:
    /// With their files read, or being read.
    void showOverlays(std::vector<Overlay> overlays);

signals:
    void importRequested();
    void reloadRequested();
    void enlargeRequested();
    void fitRequested();
    void alignRequested(std::size_t index);
    void baselineRequested(std::size_t index);

protected:
    std::string outline() const override;
    void build() override;

private:
    void addOverlay(std::size_t index);
    void addCorrections(std::size_t index);

    std::vector<Overlay> m_overlays;
};

} // namespace shockscope::ui
