package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// softMemoryLimit makes the collector work harder before the process nears 2 GB. The default
// limits keep less than this alive.
const softMemoryLimit = 1536 << 20

// collectorPercent is twice Go's default. It saves a tenth of the time on large files, for about a
// tenth more memory at the peak, since most of what a command allocates stays alive.
const collectorPercent = 200

// firstPercent delays the first collection from 8 MB to 40 MB. A command that ends before then would spend up
// to a third of its time on collections that free little.
const firstPercent = 1000

// tuneCollector sets the garbage collector up, unless the user has.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		// The first collection frees an object that nothing refers to, and that ends the delay.
		debug.SetGCPercent(firstPercent)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, collectorPercent)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
}

// growStack makes the stack large at once, while it has few frames. Each later growth would look all its frames
// up in tables of the executable, and reading those pages in takes longer than a short command's own work.
//
//go:noinline
func growStack(use bool) {
	if use { // never, so that the frame is reserved and not written to
		var frame [48 << 10]byte
		runtime.KeepAlive(&frame)
	}
}
