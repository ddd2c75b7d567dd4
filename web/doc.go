// Package web holds the files of the static site and the tests that drive it in
// Chromium. It has no API: cmd/site builds and previews the site, cmd/bench
// times it, and cmd/dist packs a release.
package web
