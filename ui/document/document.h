#pragma once

#include <QObject>
#include <QUndoStack>
#include <map>
#include <memory>
#include <vector>

#include "core/project/project.h"

namespace capp {

using ResultPtr = std::shared_ptr<const Result>;

/// The open project. Every change to its scenarios goes through the undo stack; results follow from them and do not.
class Document : public QObject {
    Q_OBJECT

public:
    struct Entry {
        int id = 0;
        Scenario scenario;

        bool operator==(const Entry&) const = default;
    };

    Document();
    ~Document() override;
    Q_DISABLE_COPY_MOVE(Document)

    void reset(const Project& project);
    Project project() const;
    QUndoStack& undoStack() { return undo_; }
    bool isModified() const { return !undo_.isClean(); }

    const std::vector<Entry>& entries() const { return state_.entries; }
    std::vector<Scenario> scenarios() const;
    size_t currentIndex() const { return state_.current; }
    const Entry& current() const { return state_.entries[state_.current]; }
    const Scenario& scenario() const { return current().scenario; }

    void select(size_t index);
    /// Throws InputError and changes nothing if the value is not allowed. Edits of one key in a row undo as one.
    void set(std::string_view key, Value value);
    void replace(Scenario scenario, const QString& action);
    /// With a name that no other scenario has. It becomes the current one.
    void add(Scenario scenario);
    /// Makes that scenario the baseline of all others of its kind.
    void setBaselineOfOthers(const Entry& baseline);
    /// The scenario as the value of another's `economics.baseline_scenario`. That follows later edits of it.
    static OtherScenario asBaseline(Scenario scenario);

    /// What the user should be told of the project as it was opened.
    const std::vector<std::string>& notices() const { return notices_; }
    /// Whether any key is still set only to keep the default that it had when the project was saved.
    bool hasOldDefaults() const { return withTodaysDefaults().entries != state_.entries; }
    void takeTodaysDefaults() { push(withTodaysDefaults(), "Take today's defaults"); }
    /// The last scenario stays.
    void removeCurrent();

    /// Texts that are saved with the project, by name.
    const std::map<std::string, std::string>& settings() const { return settings_; }
    /// An empty text removes it. That is not undone, but is worth saving.
    void setSetting(const std::string& name, const std::string& text);

    const std::vector<Experiment>& experiments() const { return experiments_; }
    /// For adding one at the end, or trials to one. That is not undone, but takes long enough to be worth saving.
    void changeExperiments(const std::function<void(std::vector<Experiment>&)>& change);
    /// Undo puts it back in its place, with its trials.
    void removeExperiment(size_t index);

    /// The last run that ended, which may be of other inputs, or null.
    ResultPtr result(int id) const { return runsOf(id).last; }
    /// What the charts show: the run in hand, else the last.
    ResultPtr shown() const;
    /// The run before the one shown, or null.
    ResultPtr earlier() const;
    /// The run that the last one replaced, or null.
    ResultPtr before() const { return runsOf(current().id).before; }
    bool isUpToDate(const Entry& entry) const;

    /// Of a run in hand; null when it is given up.
    void setPartial(int id, ResultPtr result);
    /// Takes the run in hand as it stands.
    void keepPartial(int id);

signals:
    void wasReset();
    void scenariosChanged();
    void resultsChanged();
    void experimentsChanged();
    void experimentRemoved(size_t index);
    void experimentRestored(size_t index);

private:
    struct State {
        std::vector<Entry> entries;
        size_t current = 0;
    };
    struct Runs {
        ResultPtr last;
        ResultPtr before;
        ResultPtr partial;
    };
    class Change;
    class Removal;

    void push(State next, const QString& action, std::string mergeKey = {});
    void apply(State state);
    Runs runsOf(int id) const { return runs_.contains(id) ? runs_.at(id) : Runs(); }
    void nameResults();
    State withTodaysDefaults() const;

    State state_;
    std::map<int, Runs> runs_;
    std::vector<Experiment> experiments_;
    std::map<std::string, std::string> settings_;
    std::vector<std::string> notices_;
    std::map<int, std::map<std::string, Value>> oldDefaults_;  ///< by entry
    int nextId_ = 0;
    QUndoStack undo_;
};

}  // namespace capp
