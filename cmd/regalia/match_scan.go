package main

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"time"

	"regalia/cmd/regalia/internal/display"
	"regalia/cmd/regalia/internal/records"
)

const (
	// largeBlock is for languages that are tested quickly. It outweighs the cost of locking, and fits a
	// core's cache.
	largeBlock = 256 << 10
	// firstBlock is for those too, while one worker is alone. It touches fewer pages of a new process.
	firstBlock = 64 << 10
	// An input for a quick language gets more workers only past this size or time, since each costs a thread and a
	// DFA of its own.
	largeInput, longPass = 16 << 20, 100 * time.Millisecond
	// smallBlock is for the others, so that even a short list of hard words is shared among the cores.
	smallBlock = 4 << 10
	// sampleSize bytes of each input are searched for letters outside the alphabet. To search all
	// would cost more than the matching does.
	sampleSize = 64 << 10
	// maxNamedUndecided is how many undecided records are named on standard error.
	maxNamedUndecided = 10
)

// worker returns the worker for a core, which is made when it is first needed.
func (s *search) worker(i int) *worker {
	for len(s.workers) <= i {
		w := &worker{buffer: records.NewBuffer()}
		if s.Spans {
			w.finder = s.pattern.NewFinder(s.ctx, s.JSON && !s.Count)
		} else {
			w.matcher = s.language.NewMatcher(s.ctx)
		}
		s.workers = append(s.workers, w)
	}
	return s.workers[i]
}

// A pass is the search of one input. The workers take turns to read a block, test their blocks side
// by side, and print them in the order in which they were read.
type pass struct {
	*search
	name     string
	progress *display.Progress
	done     chan struct{}

	reading   sync.Mutex
	reader    *records.Reader // nil at the end
	blockSize int             // how much to read at a time
	offset    int             // of the next block
	printed   chan struct{}   // closed once every block read so far has been printed

	// These belong to the worker whose turn it is to print.
	found verdictCounts
	err   error
}

// scan searches one input, to its end, an error or the end of the output.
func (s *search) scan(path string) (verdictCounts, error) {
	f, err := s.open(path)
	if err != nil {
		return verdictCounts{}, err
	}
	defer f.Close()
	var source io.Reader = f
	if path == standardInput {
		source = s.in
	}
	info := regularFile(source)
	if out := regularFile(s.out.stream); info != nil && out != nil && os.SameFile(info, out) {
		return verdictCounts{}, errors.New("it is also the output, so it would never end")
	}
	var size int64
	if info != nil {
		size = info.Size()
	}
	p := &pass{search: s, name: nameOf(path), done: make(chan struct{}), printed: make(chan struct{})}
	close(p.printed)
	typed := display.StyleOf(source).Terminal
	p.progress = display.NewProgress(s.err, s.errStyle.Cursor && !typed, p.name, size)
	defer p.progress.Stop()
	p.reader = records.NewReader(p.progress.Watch(source), s.format())
	p.blockSize = smallBlock
	if s.language.Quick() && !s.Spans && (!s.JSON || s.Count) {
		p.blockSize = firstBlock
		if !p.workAlone(size) {
			return p.found, p.err
		}
		p.blockSize = largeBlock
	}
	for i := range runtime.GOMAXPROCS(0) {
		go p.work(s.worker(i))
	}
	<-p.done
	return p.found, p.err
}

// workAlone takes jobs until it is clear that more workers would pay, and reports whether any jobs are left. The
// size of the input is 0 if it is not known.
func (p *pass) workAlone(size int64) bool {
	for start := time.Now(); max(size, int64(p.offset)) < largeInput && time.Since(start) < longPass; {
		if !p.step(p.worker(0)) {
			return false
		}
	}
	return true
}

// regularFile returns what is known of a stream if it is a regular file, or nil.
func regularFile(stream any) fs.FileInfo {
	if f, ok := stream.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

// A job is a block that a worker has read, or the end of the input.
type job struct {
	block  records.Block
	offset int
	result *result // set already for a long record, which is tested as it is read
	err    error

	turn    chan struct{} // closed once the job before this one has been printed
	printed chan struct{} // closed once this one has
}

// take reads the next job, and reports whether there was one.
func (p *pass) take(w *worker) (job, bool) {
	p.reading.Lock()
	defer p.reading.Unlock()
	if p.reader == nil {
		return job{}, false
	}
	j := job{offset: p.offset, turn: p.printed, printed: make(chan struct{})}
	p.printed = j.printed // the jobs form a chain, in which each waits for the one before it
	j.block, j.err = p.reader.Next(w.buffer, p.blockSize)
	p.offset += len(j.block.Text)
	switch {
	case j.block.More && p.Spans:
		j.result, j.err = w.findSpansInLong(p, j)
	case j.block.More:
		j.result, j.err = w.testLong(p, j.block)
	}
	if j.err != nil {
		p.reader = nil
	}
	return j, true
}

// work goes on until the pass is done. If the output ends first, the command does too, and does not
// wait for workers that may be waiting for input.
func (p *pass) work(w *worker) {
	for p.step(w) {
	}
}

// step does one job, and reports whether another may follow.
func (p *pass) step(w *worker) bool {
	j, ok := p.take(w)
	if !ok {
		return false
	}
	if j.err == nil && j.result == nil {
		j.result = w.test(p, j)
	}
	<-j.turn
	if j.err != nil && j.err != io.EOF {
		p.err = j.err
	}
	if j.err != nil || !p.print(j.result) {
		close(p.done)
		return false
	}
	close(j.printed)
	return true
}

// print adds a result to those before it. It reports whether the output takes more.
func (p *pass) print(r *result) bool {
	p.found.add(r.verdictCounts)
	if r.worst.Kind > p.worst.Kind {
		p.worst = r.worst
	}
	if r.spool != nil || len(r.output) > 0 || len(r.undecided) > 0 {
		p.progress.Around(func() { p.write(r) })
	}
	return p.out.flush()
}

func (p *pass) write(r *result) {
	if r.spool != nil {
		p.err = cmp.Or(p.err, r.spool.drain(p.out))
	} else if p.outStyle.Terminal {
		p.printLines(string(r.output))
	} else {
		p.out.Write(r.output)
	}
	for _, message := range r.undecided[:min(len(r.undecided), maxNamedUndecided-p.named)] {
		p.note("%s", message)
		p.named++
	}
	p.out.flush()
}
