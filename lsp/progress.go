package lsp

import (
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// progressDelay is when work starts to show its progress; anything shorter would only flash.
const progressDelay = 500 * time.Millisecond

// A progress is the state of some work, which the user sees if it takes long.
type progress struct {
	timer *time.Timer
	ended chan struct{}

	mu          sync.Mutex
	done, total int // statements; none if the work has no parts
}

func (s *server) startProgress(title string) *progress {
	p := &progress{ended: make(chan struct{})}
	p.timer = time.AfterFunc(progressDelay, func() {
		if s.client.progress {
			s.showProgress(p, title)
		}
	})
	return p
}

func (p *progress) set(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total = done, total
}

func (p *progress) counts() (done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.done, p.total
}

func (p *progress) end() {
	p.timer.Stop()
	close(p.ended)
}

func (s *server) showProgress(p *progress, title string) {
	s.mu.Lock()
	token := protocol.String(fmt.Sprintf("regalia/%d", s.nextSerial()))
	s.mu.Unlock()
	if !s.ask(protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil) {
		return
	}
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: raw(value)})
	}
	// There is no percentage: one statement may take longer than all the others.
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: withoutLinks(title)})
	defer send(&protocol.WorkDoneProgressEnd{Kind: "end"})
	for reported := 0; ; {
		if done, total := p.counts(); done > reported {
			reported = done
			message := fmt.Sprintf("%d of %d statements", done, total)
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: new(message)})
		}
		select {
		case <-p.ended:
			return
		case <-time.After(republishInterval):
		}
	}
}
