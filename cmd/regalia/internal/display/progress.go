package display

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// quietStart is how long a run may take without anyone wondering whether it is stuck.
	quietStart  = time.Second
	redrawEvery = 200 * time.Millisecond
	// maxNameLength keeps the line from wrapping, after which it could not be redrawn.
	maxNameLength = 30
	eraseLine     = "\r\x1b[K"
)

// A Progress is a line on a terminal that says how much of some work is done.
type Progress struct {
	terminal io.Writer
	describe func(done int64) string
	done     atomic.Int64

	mu      sync.Mutex
	timer   *time.Timer // nil if nothing is to be drawn
	visible bool
}

// NewProgress starts to show how much of an input has been read, if enabled. The size is 0 if it is not known.
func NewProgress(terminal io.Writer, enabled bool, name string, size int64) *Progress {
	name = tail(Visible(name), maxNameLength)
	return startProgress(terminal, enabled, func(read int64) string {
		if size > 0 {
			return fmt.Sprintf("%s: %d%% of %s read", name, min(100*read/size, 100), bytesOf(size))
		}
		return fmt.Sprintf("%s: %s read", name, bytesOf(read))
	})
}

// NewCounter starts to show a line such as "3 of 40 files graded", if enabled. [Progress.Add] counts them.
func NewCounter(terminal io.Writer, enabled bool, total int, what string) *Progress {
	return startProgress(terminal, enabled, func(done int64) string {
		return fmt.Sprintf("%d of %d %s", done, total, what)
	})
}

// Add counts finished work. It may be called from any goroutine.
func (p *Progress) Add(n int) { p.done.Add(int64(n)) }

func startProgress(terminal io.Writer, enabled bool, describe func(int64) string) *Progress {
	p := &Progress{terminal: terminal, describe: describe}
	if enabled {
		p.mu.Lock()
		defer p.mu.Unlock()
		start := time.Now()
		p.timer = time.AfterFunc(quietStart, func() { p.draw(time.Since(start)) })
	}
	return p
}

func (p *Progress) draw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	// The cursor goes back to the start, so that another program's output covers the line.
	fmt.Fprintf(p.terminal, "%s%s in %v\r", eraseLine, p.describe(p.done.Load()), elapsed.Truncate(time.Second))
	p.visible = true
	p.timer.Reset(redrawEvery)
}

func bytesOf(n int64) string {
	switch {
	case n < 1e6:
		return fmt.Sprintf("%.1f kB", float64(n)/1e3)
	case n < 1e9:
		return fmt.Sprintf("%.1f MB", float64(n)/1e6)
	}
	return fmt.Sprintf("%.2f GB", float64(n)/1e9)
}

// Watch returns a reader whose bytes count as progress.
func (p *Progress) Watch(r io.Reader) io.Reader { return watched{r, &p.done} }

type watched struct {
	source io.Reader
	read   *atomic.Int64
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.source.Read(p)
	w.read.Add(int64(n))
	return n, err
}

// Around takes the line away while f writes to the terminal.
func (p *Progress) Around(f func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.visible {
		io.WriteString(p.terminal, eraseLine)
		p.visible = false
	}
	f()
}

// Stop takes the line away for good.
func (p *Progress) Stop() {
	p.Around(func() {
		if p.timer != nil {
			p.timer.Stop()
			p.timer = nil
		}
	})
}
