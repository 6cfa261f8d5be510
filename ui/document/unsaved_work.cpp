#include "ui/document/unsaved_work.h"

#include <QSettings>
#include <QStandardPaths>
#include <QUuid>
#include <algorithm>

#include "core/common/errors.h"
#include "ui/document/dialogs.h"

namespace capp {
namespace {

/// That of the scenario of the same name, preferably with the same inputs.
std::shared_ptr<const Result> savedResultFor(const Scenario& scenario, const Project& saved) {
    std::shared_ptr<const Result> found;
    for (const ProjectEntry& entry : saved.entries) {
        if (!entry.result || entry.scenario.name() != scenario.name()) {
            continue;
        }
        if (!found || entry.result->scenario.sameInputs(scenario)) {
            found = entry.result;
        }
    }
    return found;
}

}  // namespace

QDir stateFolder() {
    QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    folder.mkpath(".");
    return folder;
}

UnsavedWork UnsavedWork::fresh() {
    return UnsavedWork(stateFolder().filePath("unsaved-" + QUuid::createUuid().toString(QUuid::Id128) + ".capp"));
}

std::vector<UnsavedWork> UnsavedWork::all() {
    std::vector<UnsavedWork> found;
    for (const QFileInfo& copy : stateFolder().entryInfoList({"unsaved-*.capp"}, QDir::Files, QDir::Time)) {
        found.emplace_back(copy.filePath());
    }
    return found;
}

void UnsavedWork::keep(Project project, const Origin& origin) const {
    for (ProjectEntry& entry : project.entries) {
        entry.result.reset();
    }
    // A crash between the two must not leave one project's work under another's name.
    if (const Origin before = this->origin(); before.project != origin.project) {
        discard();
    }
    QSettings note(noteName(), QSettings::IniFormat);
    note.setValue("project", nameOf(origin.project));
    note.setValue("version", origin.version);
    note.setValue("scenario", origin.scenarioName);
    note.sync();
    saveProject(project, pathOf(fileName_));
}

Origin UnsavedWork::origin() const {
    const QSettings note(noteName(), QSettings::IniFormat);
    return {pathOf(note.value("project").toString()), note.value("version").toString(),
            note.value("scenario").toString()};
}

Project UnsavedWork::restore() const {
    Project project = loadProject(pathOf(fileName_));
    try {
        const Project saved = loadProject(origin().project);
        for (ProjectEntry& entry : project.entries) {
            entry.result = savedResultFor(entry.scenario, saved);
        }
    } catch (const InputError&) {  // there is no project to be had, and the work is whole without it
    }
    return project;
}

void UnsavedWork::moveTo(const UnsavedWork& other) const {
    other.discard();
    QFile::rename(noteName(), other.noteName());
    QFile::rename(fileName_, other.fileName_);
}

void UnsavedWork::discard() const {
    QFile::remove(fileName_);
    QFile::remove(noteName());
}

}  // namespace capp
