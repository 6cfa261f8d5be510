#include "ui/document/document.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/scenario/value_text.h"
#include "ui/theme/theme.h"

namespace capp {

namespace {

constexpr std::string_view baselineKey = "economics.baseline_scenario";

}  // namespace

/// Scenarios are small and share their files, so the one command holds all of them, before and after.
class Document::Change : public QUndoCommand {
public:
    Change(Document& document, State after, const QString& action, std::string mergeKey)
        : QUndoCommand(action),
          document_(&document),
          before_(document.state_),
          after_(std::move(after)),
          mergeKey_(std::move(mergeKey)) {}

    void undo() override { document_->apply(before_); }
    void redo() override { document_->apply(after_); }
    int id() const override { return mergeKey_.empty() ? -1 : 1; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = dynamic_cast<const Change&>(*other);
        if (next.mergeKey_ != mergeKey_) {
            return false;
        }
        after_ = next.after_;
        setObsolete(after_.entries == before_.entries);
        return true;
    }

private:
    Document* document_;
    State before_;
    State after_;
    std::string mergeKey_;
};

/// New experiments only come at the end, so the index stays right for as long as the command is on the stack.
class Document::Removal : public QUndoCommand {
public:
    Removal(Document& document, size_t index) : QUndoCommand("Delete study"), document_(&document), index_(index) {}

    void redo() override {
        removed_ = std::move(*place());
        document_->experiments_.erase(place());
        emit document_->experimentRemoved(index_);
        emit document_->experimentsChanged();
    }

    void undo() override {
        document_->experiments_.insert(place(), std::move(removed_));
        emit document_->experimentRestored(index_);
        emit document_->experimentsChanged();
    }

private:
    std::vector<Experiment>::iterator place() const {
        return document_->experiments_.begin() + static_cast<std::ptrdiff_t>(index_);
    }

    Document* document_;
    size_t index_;
    Experiment removed_;
};

Document::Document() {
    state_.entries.push_back({nextId_++, {}});
}

Document::~Document() {
    undo_.blockSignals(true);  // it announces its own clearing
}

void Document::reset(const Project& project) {
    state_ = {{}, project.current};
    runs_.clear();
    experiments_ = project.experiments;
    settings_ = project.settings;
    notices_ = project.notices;
    oldDefaults_.clear();
    for (const ProjectEntry& entry : project.entries) {
        for (const std::string& key : entry.pinned) {
            oldDefaults_[nextId_][key] = entry.scenario.setting(key);
        }
        runs_[nextId_].last = entry.result;
        state_.entries.push_back({nextId_++, entry.scenario});
    }
    undo_.clear();
    emit wasReset();
    emit scenariosChanged();
    emit resultsChanged();
}

Project Document::project() const {
    Project project{{}, state_.current, experiments_, settings_};
    for (const Entry& entry : state_.entries) {
        project.entries.push_back({entry.scenario, result(entry.id)});
    }
    return project;
}

std::vector<Scenario> Document::scenarios() const {
    std::vector<Scenario> all;
    std::ranges::transform(state_.entries, std::back_inserter(all), &Entry::scenario);
    return all;
}

void Document::select(size_t index) {
    if (index < state_.entries.size() && index != state_.current) {
        apply({state_.entries, index});
    }
}

void Document::set(std::string_view key, Value value) {
    State next = state_;
    next.entries[next.current].scenario.set(key, std::move(value));
    push(std::move(next), qs(fullLabel(parameter(key))), fmt::format("{} {}", current().id, key));
}

void Document::replace(Scenario scenario, const QString& action) {
    State next = state_;
    next.entries[next.current].scenario = std::move(scenario);
    push(std::move(next), action);
}

void Document::add(Scenario scenario) {
    const std::string name = scenario.name();
    const auto isTaken = [&](const Entry& entry) { return entry.scenario.name() == scenario.name(); };
    for (int n = 2; std::ranges::any_of(state_.entries, isTaken); ++n) {
        scenario.set("name", fmt::format("{} {}", name, n));
    }
    for (const Entry& entry : state_.entries) {
        if (isUpToDate(entry) && entry.scenario.sameInputs(scenario)) {
            runs_[nextId_].last = result(entry.id);
        }
    }
    State next = {state_.entries, state_.entries.size()};
    next.entries.push_back({nextId_++, std::move(scenario)});
    push(std::move(next), "Add scenario");
}

OtherScenario Document::asBaseline(Scenario scenario) {
    scenario.set("economics.baseline", {});
    scenario.set(baselineKey, {});
    return {std::make_shared<const Scenario>(std::move(scenario))};
}

void Document::setBaselineOfOthers(const Entry& baseline) {
    State next = state_;
    for (Entry& entry : next.entries) {
        if (entry.scenario.uses(baselineKey) && (entry.id != baseline.id || entry.scenario.isSet(baselineKey))) {
            entry.scenario.set("economics.baseline", {});
            entry.scenario.set(baselineKey, entry.id == baseline.id ? Value() : asBaseline(baseline.scenario));
        }
    }
    push(std::move(next), "Set the baseline");
}

Document::State Document::withTodaysDefaults() const {
    State next = state_;
    for (Entry& entry : next.entries) {
        const auto old = oldDefaults_.find(entry.id);
        for (const auto& [key, value] : old == oldDefaults_.end() ? std::map<std::string, Value>() : old->second) {
            if (entry.scenario.setting(key) == value) {
                entry.scenario.set(key, {});
            }
        }
    }
    return next;
}

void Document::removeCurrent() {
    if (state_.entries.size() > 1) {
        State next = state_;
        next.entries.erase(next.entries.begin() + static_cast<std::ptrdiff_t>(next.current));
        next.current = std::min(next.current, next.entries.size() - 1);
        push(std::move(next), "Delete scenario");
    }
}

void Document::setSetting(const std::string& name, const std::string& text) {
    if (text == (settings_.contains(name) ? settings_.at(name) : "")) {
        return;
    }
    if (text.empty()) {
        settings_.erase(name);
    } else {
        settings_[name] = text;
    }
    undo_.resetClean();
}

void Document::changeExperiments(const std::function<void(std::vector<Experiment>&)>& change) {
    change(experiments_);
    undo_.resetClean();
    emit experimentsChanged();
}

void Document::removeExperiment(size_t index) {
    if (index < experiments_.size()) {
        undo_.push(new Removal(*this, index));
    }
}

void Document::push(State next, const QString& action, std::string mergeKey) {
    const Entry& edited = next.entries[next.current];
    if (edited.id == current().id) {
        const Value before = asBaseline(scenario());
        for (Entry& entry : next.entries) {
            if (entry.id != edited.id && entry.scenario.setting(baselineKey) == before) {
                entry.scenario.set(baselineKey, asBaseline(edited.scenario));
            }
        }
    }
    if (next.entries != state_.entries) {
        undo_.push(new Change(*this, std::move(next), action, std::move(mergeKey)));
    }
}

void Document::apply(State state) {
    const ResultPtr wasShown = shown();
    state_ = std::move(state);
    nameResults();
    emit scenariosChanged();
    if (shown() != wasShown) {
        emit resultsChanged();
    }
}

/// A new name needs no new run.
void Document::nameResults() {
    for (const Entry& entry : state_.entries) {
        if (ResultPtr& last = runs_[entry.id].last; last && last->scenario.name() != entry.scenario.name()) {
            auto renamed = std::make_shared<Result>(*last);
            renamed->scenario.set("name", entry.scenario.name());
            last = std::move(renamed);
        }
    }
}

ResultPtr Document::shown() const {
    const Runs runs = runsOf(current().id);
    return runs.partial ? runs.partial : runs.last;
}

ResultPtr Document::earlier() const {
    const Runs runs = runsOf(current().id);
    return runs.partial ? runs.last : runs.before;
}

bool Document::isUpToDate(const Entry& entry) const {
    const ResultPtr last = result(entry.id);
    return internal::isCurrent(last, entry.scenario);
}

void Document::setPartial(int id, ResultPtr result) {
    if (runs_[id].partial != result) {
        runs_[id].partial = std::move(result);
        emit resultsChanged();
    }
}

void Document::keepPartial(int id) {
    Runs& runs = runs_[id];
    const ResultPtr partial = std::exchange(runs.partial, nullptr);
    const bool isRepeat = partial && internal::isCurrent(runs.last, partial->scenario);
    if (partial && (!isRepeat || partial->isComplete())) {
        runs.before = !isRepeat && runs.last && runs.last->isComplete() ? runs.last : runs.before;
        runs.last = partial;
        nameResults();
    }
    emit resultsChanged();
}

}  // namespace capp
