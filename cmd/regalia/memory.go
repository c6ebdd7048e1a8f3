package main

import (
	"os"
	"runtime/debug"
)

// softMemoryLimit makes the collector work harder before the process nears 2 GB. The default
// limits keep less than this alive.
const softMemoryLimit = 1536 << 20

// tuneCollector sets the garbage collector up, unless the user has.
func tuneCollector() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
}
