package ntt

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

const (
	// basePoints is the most points that are worked on layer by layer: two such blocks stay in the first-level cache.
	basePoints = 256
	baseLayers = 6 // the most that such a block has
)

// tilePoints is how many points the second-level cache is trusted with. It also bounds one call of a kernel.
// Tests lower it.
var tilePoints = 4096

// A block is the points of one residue, after depth layers.
type block struct{ depth, index int }

func (b block) child(layers, i int) block { return block{b.depth + layers, b.index<<layers + i} }

func (j *job) size(b block) int { return j.points() >> b.depth }

// of returns the part of a transform that is the block.
func (j *job) of(b block, points []word.Word) []word.Word {
	n := j.size(b) * lanes
	return points[b.index*n : (b.index+1)*n]
}

// passLayers returns how many layers the pass at a depth takes. An odd one goes first, where it is often a copy.
func (p Plan) passLayers(depth int) int { return 2 - (p.layers-depth)%2 }

// large reports whether the blocks at a depth overflow the cache. If so, their children are whole groups of points.
func (p Plan) large(depth int) bool {
	return p.points()>>depth > max(tilePoints, basePoints) && p.layers-depth >= 6
}

// sweepEnd returns the depth that one sweep reaches. A sweep takes a block as rows, one for each block at that depth,
// and runs its passes on a tile of columns at a time, so that they cost one trip to memory between them.
func (p Plan) sweepEnd(depth int) int {
	end := depth + p.passLayers(depth)
	for end-depth < 4 && p.large(end) {
		end += 2
	}
	return end
}

// tiles returns how many tiles a block at a depth has, and the columns of each.
func (p Plan) tiles(depth int) (count, columns int) {
	end := p.sweepEnd(depth)
	columns = max(tilePoints>>(end-depth), groupPoints)
	return (p.points()>>end + columns - 1) / columns, columns
}

func (j *job) convolve(b block, operands [][]word.Word) {
	if j.passLayers(b.depth) == 2 && j.size(b) <= basePoints {
		j.convolveBase(b)
		return
	}
	tiles, _ := j.tiles(b.depth)
	for i := range tiles {
		j.sweep(forward, b, i, operands)
	}
	layers := j.sweepEnd(b.depth) - b.depth
	for i := range 1 << layers {
		j.convolve(b.child(layers, i), nil)
	}
	for i := range tiles {
		j.sweep(inverse, b, i, nil)
	}
}

// A tile is some columns, in rows that are each a block at depth end.
type tile struct{ end, first, columns int }

// sweep takes one tile of a block forward in every input, or back in every output. Only the first
// sweep reads the operands.
func (j *job) sweep(d direction, b block, index int, operands [][]word.Word) {
	end := j.sweepEnd(b.depth)
	_, columns := j.tiles(b.depth)
	row := j.points() >> end
	t := tile{end, index * columns, min(columns, row-index*columns)}
	if d == inverse {
		for i := range j.outputCount {
			j.passes(inverse, j.outputs[i].points, 0, b, t)
		}
		return
	}
	for i := range j.inputCount {
		in := &j.inputs[i]
		if b.depth == 0 && j.large(0) {
			for from := t.first; from < j.points()>>in.copied; from += row {
				j.split(in, operands[i], from, from+t.columns)
			}
		}
		j.passes(forward, in.points, in.copied, b, t)
	}
}

// passes runs the passes of a tile within a block and its descendants.
func (j *job) passes(d direction, points []word.Word, copied int, b block, t tile) {
	layers := j.passLayers(b.depth)
	if d == forward {
		j.pass(d, points, copied, b, t)
	}
	if b.depth+layers < t.end {
		for i := range 1 << layers {
			j.passes(d, points, copied, b.child(layers, i), t)
		}
	}
	if d == inverse {
		j.pass(d, points, copied, b, t)
	}
}

func (j *job) pass(d direction, points []word.Word, copied int, b block, t tile) {
	layers := j.passLayers(b.depth)
	x, stride := j.of(b, points), j.size(b)>>layers
	outer, inner := j.lookUp(d, b.index, 1, j.twiddles), []word.Word(nil)
	if layers == 2 {
		inner = j.lookUp(d, 2*b.index, 2, j.twiddles[twiddleWords:])
	}
	for at := t.first; at < stride; at += j.points() >> t.end {
		switch x := x[at*lanes:]; {
		case d == forward:
			j.forward(x, stride, t.columns, outer, inner, copied-b.depth)
		case inner == nil:
			asm.Inverse2(x[:t.columns*lanes], x[stride*lanes:], outer, j.constants)
		default:
			asm.Inverse4(x, stride, t.columns, outer, inner, j.constants)
		}
	}
}

// forward is asm.Forward4 without its first copied layers, or one layer if inner is nil.
func (j *job) forward(x []word.Word, stride, columns int, outer, inner []word.Word, copied int) {
	if inner != nil {
		if copied <= 0 {
			asm.Forward4(x, stride, columns, outer, inner, j.constants)
			return
		}
		outer, copied = inner, copied-1
	}
	if copied > 0 {
		return
	}
	for i := range len(outer) / twiddleWords {
		rows := x[2*i*stride*lanes:]
		asm.Forward2(rows[:columns*lanes], rows[stride*lanes:], twiddles(outer, i, 1), j.constants)
	}
}

// baseTwiddles returns the twiddles of each layer within a block.
func (j *job) baseTwiddles(d direction, b block, layers [][]word.Word) {
	for l := range layers {
		layers[l] = j.lookUp(d, b.index<<l, 1<<l, j.twiddles[twiddleWords<<l:])
	}
}

func (j *job) convolveBase(b block) {
	var table [baseLayers][]word.Word
	size, layers := j.size(b), table[:j.layers-b.depth]
	j.baseTwiddles(forward, b, layers)
	for i := range j.inputCount {
		in := &j.inputs[i]
		for l, x := 0, j.of(b, in.points); l < len(layers); l += 2 {
			j.forward(x, size>>(l+2), size>>(l+2), layers[l], layers[l+1], in.copied-b.depth-l)
		}
	}
	if j.outputCount == 0 {
		return
	}
	for i := range j.outputCount {
		j.mulLeaves(&j.outputs[i], b, layers[len(layers)-1])
	}
	j.baseTwiddles(inverse, b, layers)
	for i := range j.outputCount {
		for l, x := len(layers)-2, j.of(b, j.outputs[i].points); l >= 0; l -= 2 {
			asm.Inverse4(x, size>>(l+2), size>>(l+2), layers[l], layers[l+1], j.constants)
		}
	}
}

func (j *job) mulLeaves(o *output, b block, roots []word.Word) {
	z, leaves := j.of(b, o.points), 1<<(j.layers-b.depth)
	if o.c == nil {
		asm.MulLeaves(z, j.of(b, o.a), j.of(b, o.b), j.degree, leaves, roots, j.leaf, j.constants)
		return
	}
	// A butterfly by w(0) = 1 leaves the sum in its first operand and the difference in its second.
	first, second := z, j.product[:len(z)]
	if o.subtract {
		first, second = second, first
	}
	asm.MulLeaves(first, j.of(b, o.a), j.of(b, o.b), j.degree, leaves, roots, j.leaf, j.constants)
	asm.MulLeaves(second, j.of(b, o.c), j.of(b, o.d), j.degree, leaves, roots, j.leaf, j.constants)
	asm.Inverse2(first, second, j.fine[inverse], j.constants)
}
