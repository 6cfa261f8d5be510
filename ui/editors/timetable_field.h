#pragma once

#include <QVBoxLayout>
#include <functional>
#include <vector>

#include "ui/editors/field.h"

namespace capp {

/// The hours of the week across and the months down, coloured by the value that a timetable gives.
class TimetablePicture : public QWidget {
public:
    TimetablePicture();

    void setRules(std::vector<TimeRule> rules, std::string unit);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<TimeRule> rules_;
    std::string unit_;
};

/// Values by month, weekday and hour: a row for each rule, and a picture of what they come to.
class TimetableField : public Field {
public:
    TimetableField(const Parameter& spec, Document& document);

protected:
    void showValue() override;

private:
    QWidget* makeRuleRow(size_t index);
    /// The edit may throw InputError.
    void change(const std::function<void(std::vector<TimeRule>&)>& edit);

    QVBoxLayout* rows_;
    TimetablePicture* picture_;
};

}  // namespace capp
