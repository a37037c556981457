package equal

import (
	"hash/maphash"
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

func alongCdr(c *Cons, next any)  { c.Car, c.Cdr = 1, next }
func alongCar(c *Cons, next any)  { c.Car = next }
func alongBoth(c *Cons, next any) { c.Car, c.Cdr = next, next }

// chain returns the first of n conses, each linked to the next, and the last to end.
func chain(n int, end any, link func(c *Cons, next any)) *Cons {
	conses := make([]Cons, n)
	for i := range n - 1 {
		link(&conses[i], &conses[i+1])
	}
	link(&conses[n-1], end)
	return &conses[0]
}

func ring(n int, link func(c *Cons, next any)) *Cons {
	last := &Cons{}
	first := chain(n-1, last, link)
	link(last, first)
	return first
}

func TestDeepStructures(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // far too little to recurse
	n := testkit.Scale(500_000, 20_000)
	for _, link := range []func(*Cons, any){alongCdr, alongCar, alongBoth} {
		x := chain(n, "end", link)
		if !Equal(x, chain(n, "end", link)) || Equal(x, chain(n, "END", link)) {
			t.Error("the answer is wrong")
		}
		Hash(LevelEqual, maphash.MakeSeed(), x)
		n /= 3
	}
}

func BenchmarkTenMillionConses(b *testing.B) {
	for name, link := range map[string]func(*Cons, any){"cdr": alongCdr, "car": alongCar} {
		b.Run(name, func(b *testing.B) {
			x, y := chain(10_000_000, nil, link), chain(10_000_000, nil, link)
			for b.Loop() {
				if !Equal(x, y) {
					b.Fatal("the answer is wrong")
				}
			}
		})
	}
}

func TestRings(t *testing.T) {
	for _, link := range []func(*Cons, any){alongCdr, alongCar, alongBoth} {
		checkFrom(t, &standard, "rings of coprime lengths", LevelEqual, ring(101, link), ring(97, link))
		checkFrom(t, &standard, "a ring and a long chain", never, ring(2, link), chain(1500, nil, link))
	}
}

func TestSharedVectors(t *testing.T) {
	layers := func(leaf any) any {
		for range 20 {
			leaf = slices.Repeat([]any{leaf}, 300)
		}
		return leaf
	}
	checkFrom(t, &standard, "300^20 leaves", LevelEqualp, layers(1), layers(1.0))
	// The two parts of one array must not be taken for one node.
	x, y := make([]any, 3000), make([]any, 3000)
	y[2999] = 1
	checkFrom(t, &standard, "a vector after its prefix", never, List(x[:2000], x), List(y[:2000], y))
}

// A graph has vertices of two edges each. An edge below zero leads to a leaf.
type graph [][2]int

// build returns vertex 0, as a cons or a vector, in one of several copies of g whose edges cross at random.
func (g graph) build(r testkit.Rand, copies int) any {
	nodes, slots := make([]any, copies*len(g)), make([][2]*any, copies*len(g))
	for i := range nodes {
		if c, v := new(Cons), make([]any, 2); i%len(g)%3 == 2 {
			nodes[i], slots[i] = v, [2]*any{&v[0], &v[1]}
		} else {
			nodes[i], slots[i] = c, [2]*any{&c.Car, &c.Cdr}
		}
	}
	for i := range nodes {
		for side, to := range g[i%len(g)] {
			if *slots[i][side] = to; to >= 0 {
				*slots[i][side] = nodes[to+len(g)*r.IntN(copies)]
			}
		}
	}
	return nodes[0]
}

// bisimilar is the definition: no path from the two roots leads to a difference.
func bisimilar(g, h graph, i, j int, seen map[[2]int]bool) bool {
	if i < 0 || j < 0 || (i%3 == 2) != (j%3 == 2) || seen[[2]int{i, j}] {
		return i == j || seen[[2]int{i, j}]
	}
	seen[[2]int{i, j}] = true
	return bisimilar(g, h, g[i][0], h[j][0], seen) && bisimilar(g, h, g[i][1], h[j][1], seen)
}

func TestRandomGraphs(t *testing.T) {
	seed := maphash.MakeSeed()
	testkit.Cases(t, 3, func(t *rapid.T, r testkit.Rand) {
		g := make(graph, 1+r.IntN(30))
		edge := func() int { return r.IntN(len(g)+2) - 2 }
		for i := range g {
			g[i] = [2]int{edge(), edge()}
		}
		h := slices.Clone(g)
		if r.IntN(2) == 0 {
			h[r.IntN(len(h))][r.IntN(2)] = edge()
		}
		x, y, want := g.build(r, 1+r.IntN(3)), h.build(r, 1+r.IntN(3)), bisimilar(g, h, 0, 0, map[[2]int]bool{})
		if Equalp(x, y) != want || !want && Equal(x, y) || want && Hash(LevelEqualp, seed, x) != Hash(LevelEqualp, seed, y) {
			t.Fatalf("%v and %v: want %v", g, h, want)
		}
	})
}
