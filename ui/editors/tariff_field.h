#pragma once

#include <QComboBox>
#include <QLineEdit>
#include <optional>
#include <vector>

#include "ui/charts/canvas.h"
#include "ui/editors/field.h"

namespace capp {

/// A day's 24 prices as bars. Click a bar to pick its hour, or drag across them to draw.
class TariffBars : public QWidget {
    Q_OBJECT

public:
    TariffBars();

    /// `hour` is marked, if there is one.
    void setPrices(std::vector<double> prices, std::optional<size_t> hour);

signals:
    void hourPicked(size_t hour);
    void drawn(const std::vector<double>& prices);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    size_t hourAt(QPointF point) const;

    std::vector<double> prices_;
    std::optional<size_t> marked_;
    std::optional<size_t> lastDrawn_;  ///< while the button is down, and the scale holds still
    Span span_;
    Frame frame_;
};

/// One price for the day, or one for each hour. A list of 24 can be pasted.
class TariffField : public Field {
public:
    TariffField(const Parameter& spec, Document& document);

protected:
    void showValue() override;

private:
    Value typed() const;
    std::optional<size_t> hour() const;

    QLineEdit* edit_;
    QComboBox* hours_;
    TariffBars* bars_;
};

}  // namespace capp
