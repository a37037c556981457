package guest

// Two structures are equal if no path into them leads to a difference. A pair whose comparison has begun may be assumed
// equal: if it is not, that comparison fails, and with it the whole. Recording such pairs ends cycles and repeated work.
// As in package equal, only some are recorded: each record earns fuel, and while fuel lasts pairs are just compared.
//
// A reference has no address to hash, so conses are recorded in themselves, as a union-find forest: a cons with the
// walk's mark in its car stands for its cdr. A trail puts them back before the walk returns. Pairs of other types go on
// a list, and earn more fuel as it grows, to pay for searching it.
const (
	firstFuel     = 1024 // children compared before anything is recorded
	fuelPerRecord = 32
)

// Different is what compareOutsides returns for values that differ apart from their children.
const Different = -1

// The generator supplies these for each level.
var (
	// compareOutsides returns how many children of x and y are left to compare, or Different.
	compareOutsides func(x, y any) int
	// pushChildren calls Postpone on each pair of children, from the last to the first.
	pushChildren func(x, y any, pending *cons) *cons
)

// A list of pairs is (x y x y …), and ends in an empty cons.
func pushPair(x, y any, list *cons) *cons { return &cons{x, &cons{y, list}} }

func popPair(list *cons) (x, y any, rest *cons) {
	second := list.cdr.(*cons)
	return list.car, second.car, second.cdr.(*cons)
}

// Postpone puts x and y on the worklist, unless they are identical.
func Postpone(x, y any, pending *cons) *cons { //nolint:revive // only generated code calls it
	if Identical(x, y) {
		return pending
	}
	return pushPair(x, y, pending)
}

// Walk compares two values at a level that descends.
func Walk(x, y any) any {
	if children := compareOutsides(x, y); children <= 0 {
		return Truth(children == 0)
	}
	end := &cons{nil, nil} // also the mark
	pending, trail, seen := pushPair(x, y, end), end, end
	fuel, records, children := firstFuel, 0, 0
	for pending != end && children != Different {
		x, y, pending = popPair(pending)
		x, y = root(x, end), root(y, end)
		children = compareOutsides(x, y)
		switch {
		case children <= 0:
		case children <= fuel:
			fuel -= children
			pending = pushChildren(x, y, pending)
		case is[*cons](x):
			fuel = fuelPerRecord
			pending = pushChildren(x, y, pending)
			trail = link(x.(*cons), y, end, trail)
		case !hasPair(seen, end, x, y):
			records++
			fuel = fuelPerRecord * records
			pending = pushChildren(x, y, pending)
			seen = pushPair(x, y, seen)
		}
	}
	for trail != end {
		trail = unlink(trail)
	}
	return Truth(children != Different)
}

func isLinked(x any, mark *cons) bool { return is[*cons](x) && Identical(x.(*cons).car, mark) }

// root returns the value that x stands for, and halves the path to it.
func root(x any, mark *cons) any {
	for isLinked(x, mark) {
		node := x.(*cons)
		if isLinked(node.cdr, mark) {
			node.cdr = node.cdr.(*cons).cdr
		}
		x = node.cdr
	}
	return x
}

// link makes x stand for y, and returns the trail with x and its fields in front.
func link(x *cons, y any, mark, trail *cons) *cons {
	trail = &cons{x, pushPair(x.car, x.cdr, trail)}
	x.car = mark
	x.cdr = y
	return trail
}

func unlink(trail *cons) *cons {
	x := trail.car.(*cons)
	car, cdr, rest := popPair(trail.cdr.(*cons))
	x.car = car
	x.cdr = cdr
	return rest
}

func hasPair(list, end *cons, x, y any) bool {
	var a, b any
	for list != end {
		if a, b, list = popPair(list); a == x && b == y {
			return true
		}
	}
	return false
}
