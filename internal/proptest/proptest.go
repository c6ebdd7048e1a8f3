// Package proptest runs property tests from a fixed seed, so that a failure is never luck.
// Pass -rapid.seed or -rapid.checks to `go test` to explore further.
package proptest

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

var fixDefaults = sync.OnceValue(func() error {
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if !given[name] {
			if err := flag.Set(name, value); err != nil {
				return err
			}
		}
	}
	return nil
})

// Check tests the property on 300 random cases, the same on every run.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := fixDefaults(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}
