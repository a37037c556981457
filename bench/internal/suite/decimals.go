package suite

import (
	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/tower/exact"
)

// Decimals is a library's arithmetic on its decimal type. Each library writes its loops out, since an indirect call
// for every element would take as long as the arithmetic.
type Decimals[T any] struct {
	Parse    func(string) (T, error)
	Text     func(T) string
	Add, Mul func(z *T, xs, ys []T) error // set *z to the result for xs[i] and ys[i], for each i in turn
	Sum      func(total T, xs []T) T
	Average  func(total T, rows int64) T // cut off after workload.AveragePlaces
}

// AddTo offers the decimal operations and the ledger.
func (d Decimals[T]) AddTo(l Library) {
	l.Ops["decimal-add"] = onDecimals(d.Parse, d.Text, d.Add)
	l.Ops["decimal-mul"] = onDecimals(d.Parse, d.Text, d.Mul)
	l.Ops["decimal-parse"] = parsingDecimals(d.Parse, d.Text)
	l.Ops["decimal-format"] = formattingDecimals(d.Parse, d.Text)
	l.Ops["ledger"] = func(in Input) (Runner, error) {
		page := Convert(workload.Page(), func(cents int64) T { return Must(d.Parse(exact.MustNewDecimal(cents, 2).String())) })
		return repeat(workload.Ledger, workload.Book(&decimalBook[T]{d: d, page: page}), in.Size, nil), nil
	}
}

type decimalBook[T any] struct {
	d     Decimals[T]
	page  []T
	total T
}

func (b *decimalBook[T]) Clear()                  { b.total = Must(b.d.Parse("0.00")) }
func (b *decimalBook[T]) Post(rows int)           { b.total = b.d.Sum(b.total, b.page[:rows]) }
func (b *decimalBook[T]) Total() string           { return b.d.Text(b.total) }
func (b *decimalBook[T]) Average(rows int) string { return b.d.Text(b.d.Average(b.total, int64(rows))) }

// onDecimals runs a loop over both columns of decimals.
func onDecimals[T any](parse func(string) (T, error), text func(T) string, loop func(z *T, xs, ys []T) error) Prepare {
	return func(in Input) (Runner, error) {
		xs, err := parseColumn(in.Texts[0], parse)
		if err != nil {
			return Runner{}, err
		}
		ys, err := parseColumn(in.Texts[1], parse)
		if err != nil {
			return Runner{}, err
		}
		z := Must(parse("0"))
		if err := loop(&z, xs, ys); err != nil {
			return Runner{}, err
		}
		return Runner{
			Run: func(from, to int) {
				for from < to {
					start := from & in.Mask()
					end := min(in.Count, start+to-from)
					check(loop(&z, xs[start:end], ys[start:end]))
					from += end - start
				}
			},
			Result: func() string { return workload.Fraction(text(z)) },
		}, nil
	}
}

// parsingDecimals times parse.
func parsingDecimals[T any](parse func(string) (T, error), text func(T) string) Prepare {
	return func(in Input) (Runner, error) {
		texts, mask := in.Texts[0], in.Mask()
		_, err := parseColumn(texts, parse)
		var z T
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z, _ = parse(texts[i&mask])
				}
			},
			Result: func() string { return workload.Fraction(text(z)) },
		}, err
	}
}

// formattingDecimals times text.
func formattingDecimals[T any](parse func(string) (T, error), text func(T) string) Prepare {
	return func(in Input) (Runner, error) {
		xs, err := parseColumn(in.Texts[0], parse)
		mask, z := in.Mask(), ""
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z = text(xs[i&mask])
				}
			},
			Result: func() string { return workload.Fraction(z) },
		}, err
	}
}

func parseColumn[T any](texts []string, parse func(string) (T, error)) (xs []T, err error) {
	xs = make([]T, len(texts))
	for i, text := range texts {
		if xs[i], err = parse(text); err != nil {
			return nil, err
		}
	}
	return xs, nil
}
