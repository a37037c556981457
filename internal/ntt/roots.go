package ntt

import (
	"sync/atomic"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/word"
)

// The blocks of a layer are numbered from 0, and block j splits into blocks 2j and 2j+1 of the next. In every layer its
// twiddle is w(j), the product, over the bits k of j, of a root of unity of order 2^(k+2) whose square is the one before.
// So w(2j)² = w(j), w(2j+1)² = -w(j), and w(i+j) = w(i)·w(j) where i and j share no bit.

const (
	twiddleWords = residue.TwiddleWords
	// fineLog splits a block's number between two tables, which bounds a form's cache at 2 MB.
	fineLog = (mostLayers - 1) / 2
)

type direction int

const (
	forward direction = iota
	inverse
)

// tables holds what the transforms of one form share. It never changes: a longer transform replaces it.
type tables struct {
	form      residue.Form
	reach     int            // the most layers that it serves
	constants []word.Word    // for every kernel
	scales    []word.Word    // by the number of layers, the twiddle that readies a point for joining
	roots     [2][]word.Word // by direction, w(2^k) or its inverse
	fine      [2][]word.Word // w(j) for j < 2^fineLog
	coarse    [2][]word.Word // w(j·2^fineLog)
}

var cache [residue.Forms]atomic.Pointer[tables]

// ActiveForm returns the form in which the active tier's kernels store residues.
func ActiveForm() residue.Form {
	switch asm.Active() {
	case asm.IFMA:
		return residue.Digit
	case asm.ADX, asm.ARM64:
		return residue.Float
	default:
		return residue.Integer
	}
}

// tablesFor returns the active tier's tables, for at least that many layers.
func tablesFor(layers int) *tables {
	form := ActiveForm()
	old := cache[form].Load()
	if old != nil && old.reach >= layers {
		return old
	}
	t := old
	if t == nil {
		t = newTables(form)
	}
	t = t.grown(layers)
	cache[form].CompareAndSwap(old, t) // of two at once, the loser's serves its caller alone
	return t
}

func newTables(form residue.Form) *tables {
	const count = 32 // more than mostLayers
	t := &tables{form: form, constants: form.Constants(), scales: newTwiddles(count)}
	var roots [2][count]residue.Point
	var scales [count]residue.Point
	for lane := range lanes {
		p := residue.Prime(lane)
		root := primitiveRoot(p)
		for d, w := range [2]word.Word{forward: root, inverse: residue.Inverse(root, p)} {
			for k := residue.RootLog - 2; k >= 0; k-- {
				roots[d][k][lane], w = w, residue.Mul(w, w, p)
			}
		}
		scale := joinScale(form, lane)
		for layers := range scales {
			scales[layers][lane], scale = scale, residue.Mul(scale, p/2+1, p)
		}
	}
	for d := range roots {
		t.roots[d] = newTwiddles(count)
		for k := range residue.RootLog - 1 {
			form.PutTwiddle(twiddles(t.roots[d], k, 1), roots[d][k])
		}
	}
	for layers, scale := range scales {
		form.PutTwiddle(twiddles(t.scales, layers, 1), scale)
	}
	return t
}

// primitiveRoot returns a root of unity of order 2^RootLog.
func primitiveRoot(p word.Word) word.Word {
	g := word.Word(3)
	for residue.Pow(g, p/2, p) == 1 {
		g++
	}
	return residue.Pow(g, p>>residue.RootLog, p)
}

// joinScale returns R³·p/M mod p, since the splitting of two operands and their product each divide by R.
func joinScale(form residue.Form, lane int) word.Word {
	p, cofactor := residue.Prime(lane), word.Word(1)
	for other := range lanes {
		if other != lane {
			cofactor = residue.Mul(residue.Prime(other), cofactor, p)
		}
	}
	return residue.Mul(residue.Pow(2, 3*form.RadixLog(), p), residue.Inverse(cofactor, p), p)
}

func (t tables) grown(layers int) *tables {
	for d, roots := range t.roots {
		if t.reach-1 < fineLog {
			t.fine[d] = t.products(twiddles(roots, 0, min(layers-1, fineLog)))
		}
		t.coarse[d] = t.products(twiddles(roots, fineLog, max(layers-1-fineLog, 0)))
	}
	t.reach = layers
	return &t
}

// products returns the product of each subset of the roots, in binary order.
func (t *tables) products(roots []word.Word) []word.Word {
	count := len(roots) / twiddleWords
	z := newTwiddles(1 << count)
	t.form.PutTwiddle(z, residue.Point{1, 1, 1, 1, 1, 1, 1, 1})
	for k := range count {
		asm.MulTwiddles(twiddles(z, 1<<k, 1<<k), z, twiddles(roots, k, 1), t.constants)
		word.Safepoint()
	}
	return z
}

// newTwiddles returns room for a power of two of them, which the allocator aligns.
func newTwiddles(n int) []word.Word { return make([]word.Word, n*twiddleWords) }

func twiddles(table []word.Word, first, n int) []word.Word {
	return table[first*twiddleWords : (first+n)*twiddleWords]
}

// lookUp returns the twiddles of n blocks, from the table or else computed in room. n is a power of two that divides first.
func (t *tables) lookUp(d direction, first, n int, room []word.Word) []word.Word {
	fine := twiddles(t.fine[d], first%(1<<fineLog), n)
	if first < 1<<fineLog {
		return fine
	}
	room = room[:len(fine)]
	asm.MulTwiddles(room, fine, twiddles(t.coarse[d], first>>fineLog, 1), t.constants)
	return room
}
