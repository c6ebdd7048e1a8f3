package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
)

// The steps of this file and of match_bound.go rest on a theorem of Dershowitz: a system terminates if
// it terminates on the right sides of its forward closures. Those form the least set of words that
//
//   - holds each right side,
//   - is closed under rewriting, and
//   - holds xr whenever it holds xu, for a rule uv -> r with u and v not empty.
//
// With pairs, it is enough to begin with their right sides. For cut a chain's word after the right side
// of its first pair, and move the cut past each rewrite that crosses it. The part before the cut is always
// such a word. The rules terminate on the part after it, so the cut moves only finitely often.

// Tiling replaces each word by its factors of a given width, its tiles, and each rule by its instances
// in the contexts that occur in forward closures (Geser, Hofbauer and Waldmann, "Sparse tiling through
// overlap closures for termination of string rewriting"). With width 2 it refines root labelling.
type Tiling struct{ Width int }

// Apply implements [Step].
func (t Tiling) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	tiled, _, err := t.Tile(b, p)
	if err != nil || len(tiled.Rules) == 0 || p.HasPairs() && !tiled.HasPairs() {
		return nil, err
	}
	return []Problem{tiled}, nil
}

// TileWeights weighs the tiles, and removes each rule whose instances all make a word lighter. That
// includes a rule with no instance.
type TileWeights struct {
	Tiling  Tiling
	Weights Weights
}

// Apply implements [Step].
func (t TileWeights) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	tiled, origins, err := t.Tiling.Tile(b, p)
	if err != nil {
		return nil, err
	}
	lighter, err := t.Weights.lighter(b, tiled)
	if err != nil {
		return nil, err
	}
	removed := slices.Repeat([]bool{true}, len(p.Rules))
	for i, origin := range origins {
		removed[origin] = removed[origin] && lighter[i]
	}
	return p.without(removed)
}

// Words are padded with Width − 1 of these at each end.
const (
	beginMark Letter = -1
	endMark   Letter = -2
)

// Tile returns the tiled problem, and for each of its rules the rule of p that it is an instance of.
func (t Tiling) Tile(b *budget.Budget, p Problem) (tiled Problem, origins []int, err error) {
	if err := p.requireLeftSides(); err != nil {
		return Problem{}, nil, err
	}
	if t.Width < 2 {
		return Problem{}, nil, errors.New("the tiles are too narrow")
	}
	g := &tileGraph{
		b: b, width: t.Width, ending: slices.Repeat(Word{endMark}, t.Width-1),
		nodes: map[string]int32{}, edges: map[[2]int32]Letter{}, endingWith: map[Letter][]Letter{},
	}
	start := g.node(slices.Repeat(Word{beginMark}, t.Width-1))
	for _, i := range p.Roots() {
		g.add(start, p.Rules[i].Right, g.ending)
	}
	// A pass that adds no tile shows that the words of the graph hold all the forward closures.
	for {
		known := len(g.tiles)
		tiled.Rules, origins = tiled.Rules[:0], origins[:0]
		for i, r := range p.Rules {
			for _, instance := range g.instances(r) {
				tiled.Rules = append(tiled.Rules, instance)
				origins = append(origins, i)
			}
		}
		if len(g.tiles) == known {
			tiled.Alphabet = &Alphabet{Size: known, base: p.Alphabet, tiles: g.tiles}
			return tiled, origins, nil
		}
	}
}

// A tileGraph has an edge for each tile, from the tile without its last letter to the tile without
// its first. So a path spells a padded word, and its edges are the tiles of that word.
type tileGraph struct {
	b      *budget.Budget
	width  int
	ending Word // the padding on the right

	nodes   map[string]int32
	words   []Word     // by node
	leaving [][]Letter // the tiles, by node

	tiles      []Word
	from, to   []int32             // by tile
	edges      map[[2]int32]Letter // the tile, by its first node and its last letter
	endingWith map[Letter][]Letter // the tiles, by their last letter
}

// instances returns the rule in each context that the graph has, and adds the tiles of the results.
func (g *tileGraph) instances(r Rule) []Rule {
	var instances []Rule
	for _, first := range g.endingWith[r.Left[0]] {
		start, end := g.from[first], g.to[first]
		read := 1
		for ; read < len(r.Left); read++ {
			g.b.Spend(4)
			if _, mayEnd := g.edges[[2]int32{end, endMark}]; mayEnd {
				g.add(start, r.Right, g.ending) // the rest of the left side extends the closure
			}
			tile, known := g.edges[[2]int32{end, r.Left[read]}]
			if !known {
				break
			}
			end = g.to[tile]
		}
		if read < len(r.Left) {
			continue
		}
		// After Width − 1 more letters, both sides have come to the same node.
		for _, context := range g.paths(end, g.width-1) {
			instances = append(instances, Rule{g.add(start, r.Left, context), g.add(start, r.Right, context), r.Pair})
		}
	}
	return instances
}

// paths returns the words of the given length that can be read from a node.
func (g *tileGraph) paths(node int32, length int) []Word {
	if length == 0 {
		return []Word{nil}
	}
	var words []Word
	for _, tile := range g.leaving[node] {
		for _, rest := range g.paths(g.to[tile], length-1) {
			g.b.Spend(entrySteps/2 + length)
			words = append(words, slices.Concat(g.tiles[tile][g.width-1:], rest))
		}
	}
	return words
}

// add reads a word and its context from a node, adds the tiles that are missing, and returns all it passed.
func (g *tileGraph) add(node int32, w, context Word) Word {
	g.b.Spend(entrySteps + 2*(len(w)+len(context)))
	path := slices.Concat(w, context)
	for i, a := range path {
		tile, known := g.edges[[2]int32{node, a}]
		if !known {
			tile = g.addTile(node, a)
		}
		path[i], node = tile, g.to[tile]
	}
	return path
}

func (g *tileGraph) addTile(from int32, a Letter) Letter {
	g.b.Spend(5*entrySteps + 2*g.width)
	tile, letters := Letter(len(g.tiles)), slices.Concat(g.words[from], Word{a})
	to := g.node(letters[1:])
	g.tiles, g.from, g.to = append(g.tiles, letters), append(g.from, from), append(g.to, to)
	g.leaving[from] = append(g.leaving[from], tile)
	g.edges[[2]int32{from, a}] = tile
	g.endingWith[a] = append(g.endingWith[a], tile)
	return tile
}

func (g *tileGraph) node(w Word) int32 {
	node, known := g.nodes[w.Key()]
	if !known {
		node = int32(len(g.words))
		g.nodes[w.Key()] = node
		g.words, g.leaving = append(g.words, w), append(g.leaving, nil)
	}
	return node
}
