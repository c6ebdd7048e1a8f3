// Package graphviz draws DOT with the `dot` program. Linking Graphviz in would slow every start.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// layoutTimeout is how long a layout may take. Graphviz needs hours for a few thousand states, and its
// work cannot be counted.
const layoutTimeout = 30 * time.Second

// SVG returns the picture of a graph.
func SVG(ctx context.Context, dot string) (string, error) {
	program, err := exec.LookPath("dot")
	if err != nil {
		return "", errors.New("SVG needs Graphviz's `dot` program, which is not on the PATH; " +
			"install Graphviz, or use the format `dot` or `tikz`")
	}
	limited, cancel := context.WithTimeout(ctx, layoutTimeout)
	defer cancel()
	var stderr bytes.Buffer
	command := exec.CommandContext(limited, program, "-Tsvg")
	command.Stdin, command.Stderr = strings.NewReader(dot), &stderr
	picture, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case limited.Err() != nil:
		return "", fmt.Errorf("`dot` did not lay this automaton out within %v; "+
			"use the format `dot`, and run Graphviz on it yourself", layoutTimeout)
	case err != nil:
		return "", fmt.Errorf("`dot` failed: %w: %s", err, strings.TrimSpace(stderr.String()))
	}
	return string(picture), nil
}
