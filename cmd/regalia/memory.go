package main

import (
	"os"
	"runtime/debug"
)

// softMemoryLimit makes the collector work harder before the process nears 2 GB. The default
// limits keep less than this alive.
const softMemoryLimit = 1536 << 20

// collectorPercent is twice Go's default. It saves a tenth of the time on large files, for about a
// tenth more memory at the peak, since most of what a command allocates stays alive.
const collectorPercent = 200

// tuneCollector sets the garbage collector up, unless the user has.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(collectorPercent)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
}
