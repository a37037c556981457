package text

import (
	"math/bits"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A groupPower is P = G^groups, where groups is a power of two. It is safe to share.
//
// P is words·B^zeros. The factors of two make 30% of a power of ten zero words, which no product needs to see.
type groupPower struct {
	groups int
	words  []Word
	zeros  int
	bits   int         // the bit length of P
	root   *groupPower // √P, or nil for G

	// Each of these is prepared on first use.
	joiner, shifter, scaler lazy[nat.Factor]
	reciprocal              lazy[[]Word]
	divisor                 lazy[nat.Divisor]
}

type lazy[T any] struct {
	asked atomic.Int64
	once  sync.Once
	value T
}

func (l *lazy[T]) get(build func() T) *T {
	l.once.Do(func() { l.value = build() })
	return &l.value
}

// prepares reports whether to go through the factor. A transform is several times the size of its operand, so a large
// power makes one only from its eighth use: the top levels of a single conversion would not repay that memory.
func (p *groupPower) prepares(factor *lazy[nat.Factor]) bool {
	return !threshold.TextLargePower.Reached(p.groups) || factor.asked.Add(1) >= 8
}

// len returns the length of P in words.
func (p *groupPower) len() int { return p.zeros + len(p.words) }

// A powerCache holds G^(2^level) by level. It keeps the low levels for good, which bounds it at a few megabytes for
// decimal and some tens of kilobytes for another base. It holds the rest weakly, so the collector takes them back.
type powerCache struct {
	kept [keptDecimalLevels]atomic.Pointer[groupPower]
	lent [32]atomic.Pointer[weak.Pointer[groupPower]]
}

const (
	keptDecimalLevels = 15
	keptOtherLevels   = 9
)

// powerBelow returns the largest power of fewer than n ≥ 2 groups.
func (r *radix) powerBelow(s *word.Scratch, n int) *groupPower {
	return r.power(s, bits.Len(uint(n-1))-1)
}

// power returns G^(2^level). Goroutines that miss together each build their own, and all are equal.
func (r *radix) power(s *word.Scratch, level int) (p *groupPower) {
	if level < keptOtherLevels || r.base == 10 && level < keptDecimalLevels {
		if p = r.powers.kept[level].Load(); p == nil {
			p = r.newPower(s, level)
			r.powers.kept[level].Store(p)
		}
		return p
	}
	if lent := r.powers.lent[level].Load(); lent != nil {
		p = lent.Value()
	}
	if p == nil {
		p = r.newPower(s, level)
		r.powers.lent[level].Store(new(weak.Make(p)))
	}
	return p
}

func (r *radix) newPower(s *word.Scratch, level int) *groupPower {
	p := &groupPower{groups: 1 << level, words: []Word{r.group}}
	if level > 0 {
		p.root = r.power(s, level-1)
		square := make([]Word, 2*len(p.root.words))
		nat.Sqr(s, square, p.root.words)
		zeros := nat.TrailingZeros(square) / word.Bits
		p.words, p.zeros = word.Trim(square[zeros:]), 2*p.root.zeros+zeros
	}
	p.bits = p.zeros*word.Bits + nat.BitLen(p.words)
	return p
}
