package markdown

import (
	"strings"

	"regalia/internal/seq"
)

// The kinds of blocks.
const (
	headingBlock = "heading"
	textBlock    = "text"
	codeBlock    = "code"
	tableBlock   = "table"
)

// A Block is a part of a document as data, so that an editor can show it without reading Markdown.
type Block struct {
	Kind  string      `json:"kind"`
	Text  []Piece     `json:"text,omitempty"`
	Heads [][]Piece   `json:"heads,omitempty"`
	Rows  [][][]Piece `json:"rows,omitempty"`
}

// A Piece is plain text in one style.
type Piece struct {
	Text   string `json:"text"`
	Code   bool   `json:"code,omitzero"`
	Strong bool   `json:"strong,omitzero"`
}

// Blocks returns those of an [Illustrated] document.
func (r *Builder) Blocks() []Block { return r.blocks }

// paragraph reads a heading, a paragraph or a list.
func paragraph(text string) Block {
	if strings.HasPrefix(text, "#") {
		return Block{Kind: headingBlock, Text: Pieces(Prose(strings.TrimLeft(text, "# ")))}
	}
	bulleted := strings.ReplaceAll("\n"+text, "\n- ", "\n• ")[1:]
	return Block{Kind: textBlock, Text: Pieces(Prose(bulleted))}
}

func table(rows [][]string) Block {
	cells := seq.Map(rows, func(row []string) [][]Piece {
		// A table escapes its bars before any cell is read, even those in a code span.
		return seq.Map(row, func(cell string) []Piece { return Pieces(Prose(strings.ReplaceAll(cell, `\|`, "|"))) })
	})
	return Block{Kind: tableBlock, Heads: cells[0], Rows: cells[1:]}
}

// Pieces reads the Markdown that this package writes within a line: code spans, escapes and strong emphasis.
func Pieces(prose Prose) []Piece {
	var pieces []Piece
	var plain strings.Builder
	strong := false
	flush := func() {
		if plain.Len() > 0 {
			pieces = append(pieces, Piece{Text: plain.String(), Strong: strong})
			plain.Reset()
		}
	}
	for rest := string(prose); rest != ""; {
		fence := rest[:len(rest)-len(strings.TrimLeft(rest, "`"))]
		code, after, closed := strings.Cut(rest[len(fence):], fence)
		switch {
		case fence != "" && closed:
			flush()
			if len(fence) > 1 { // see [Span]
				code = strings.TrimSuffix(strings.TrimPrefix(code, " "), " ")
			}
			pieces, rest = append(pieces, Piece{Text: code, Code: true, Strong: strong}), after
		case strings.HasPrefix(rest, "**"):
			flush()
			strong, rest = !strong, rest[2:]
		case rest[0] == '\\' && len(rest) > 1:
			plain.WriteByte(rest[1])
			rest = rest[2:]
		default:
			plain.WriteByte(rest[0])
			rest = rest[1:]
		}
	}
	flush()
	return pieces
}
