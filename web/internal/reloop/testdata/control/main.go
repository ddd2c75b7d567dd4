// Command control takes every way into, around and out of a function that Go
// has, and prints what came of each.
package main

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"sync"
)

// pause unwinds the WebAssembly stack, so that every caller is entered again.
//
//go:noinline
func pause(value int) int {
	runtime.Gosched()
	return value%7 + 1
}

func nestedLoops() (sum int, weight float64) {
outer:
	for a := range 9 {
		for b := a; b < 12; b += pause(b) {
			for c := range 5 {
				switch sum += a*b + c; {
				case sum%11 == 0:
					continue outer
				case sum > 5000:
					break outer
				case c == 3:
					weight += float64(pause(sum)) / 3
				}
			}
			for c := range b {
				sum ^= c
			}
		}
		sum += pause(a)
	}
	return sum, weight
}

// tangle has loops with several entrances, with and without calls.
func tangle(n int) (trail int) {
	for round := range 3 {
		k := n + round
		switch k % 3 {
		case 0:
			goto middle
		case 1:
			goto bottom
		}
	top:
		trail = trail*3 + 1
	middle:
		if trail = trail%1000 + k; k%4 == 0 {
			trail += pause(k)
		}
	bottom:
		if k--; k > 0 && k%2 == 0 {
			goto top
		} else if k > 0 {
			goto middle
		}
	}
	return trail
}

// deep grows the stack while callers are within loops.
func deep(depth int) (sum int) {
	var frame [40]int
	for k := range frame {
		if frame[k] = k * depth; k == depth%len(frame) && depth > 0 {
			sum += deep(depth - 1)
		}
		sum += frame[k/2]
	}
	return sum
}

type node struct {
	next  *node
	value int
}

// faults are the checks that the compiler writes. None may run on into the code after it.
func faults(list []int, zero int, missing *node, boxed any) []func() int {
	return []func() int{
		func() int { return list[len(list)+zero] },
		func() int { return len(list[2+zero : 1]) },
		func() int { return [4]int(list)[0] },
		func() int { return 1 / zero },
		func() int { return 1 << (zero - 1) },
		func() int { return missing.next.value },
		func() int { return boxed.(int) },
		func() int { return copy(list, make([]int, zero-1)) },
		func() int { panic("own") },
	}
}

func recovered(fault func() int) (text string) {
	for k := range 3 {
		defer func() {
			pause(k)
			text += fmt.Sprint(k, recover() != nil, " ")
		}()
		if k == 1 {
			text = fmt.Sprint("unreached", fault())
		}
	}
	return "unreached"
}

func recoveredOnce(fault func() int) (cause any) {
	defer func() { cause = recover() }()
	for range 3 {
		fault()
	}
	return "unreached"
}

func numbers(yield func(int) bool) {
	for k := 0; yield(k); k += pause(k) {
	}
}

func iterators() (seen []int) {
	next, stop := iter.Pull(numbers)
	defer stop()
	for k := range numbers {
		defer func() { seen = append(seen, -k) }()
		other, _ := next()
		if seen = append(seen, k+other); k > 20 {
			return seen
		}
	}
	return nil
}

// collect writes pointers from several goroutines while the collector runs.
func collect() (sum int) {
	var group sync.WaitGroup
	lists := make([]*node, 4)
	for k := range lists {
		group.Go(func() {
			for value := range 200_000 {
				if lists[k] = (&node{lists[k], value}); value%5000 == 0 {
					pause(value)
				}
			}
			runtime.Goexit()
		})
	}
	group.Wait()
	for _, list := range lists {
		for ; list != nil; list = list.next {
			sum += list.value
		}
	}
	return sum
}

func main() {
	fmt.Println(nestedLoops())
	for n := range 12 {
		fmt.Println(tangle(n))
	}
	fmt.Println(deep(500))
	for _, fault := range faults([]int{1, 2, 3}, 0, nil, "text") {
		fmt.Println(recovered(fault), recoveredOnce(fault))
	}
	fmt.Println(iterators(), collect())
	floats := []float64{math.NaN(), math.Inf(-1), -1.5, math.Copysign(0, -1), 0, 2, math.Inf(1)}
	for _, a := range floats {
		for _, b := range floats {
			fmt.Print(min(a, b), max(a, b), ";")
		}
	}
}
