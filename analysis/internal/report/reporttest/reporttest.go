// Package reporttest lets a test quote a row of a table without its padding.
package reporttest

import (
	"regexp"

	"regalia/analysis/internal/report"
)

var padding = regexp.MustCompile(` +\|`)

// Unpadded returns a report's Markdown with one space before each bar.
func Unpadded(r *report.Report) string { return padding.ReplaceAllString(r.Markdown(), " |") }
