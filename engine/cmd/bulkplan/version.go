package main

import "runtime/debug"

// version is set by the linker in a release.
var version string

func currentVersion() string {
	if version != "" {
		return version
	}
	build, found := debug.ReadBuildInfo()
	if !found {
		build = &debug.BuildInfo{}
	}
	return versionOf(build)
}

// versionOf returns the module's version if Go knows one, and else the commit if it knows that.
func versionOf(build *debug.BuildInfo) string {
	const unknown, commitDigits = "(devel)", 12
	if known := build.Main.Version; known != "" && known != unknown {
		return known
	}
	settings := map[string]string{}
	for _, setting := range build.Settings {
		settings[setting.Key] = setting.Value
	}
	commit := settings["vcs.revision"]
	if commit == "" {
		return unknown
	}
	if commit = commit[:min(len(commit), commitDigits)]; settings["vcs.modified"] == "true" {
		commit += "+dirty"
	}
	return commit
}
