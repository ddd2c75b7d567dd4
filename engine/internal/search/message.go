package search

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/bulkplan/bulkplan/engine/internal/model"
	"github.com/bulkplan/bulkplan/engine/internal/relax"
)

// A message starts with its kind.
const (
	kindPlan    byte = iota // either way: a plan that entered the sender's pool
	kindJob                 // either way: a target, and a job that the sender gives up
	kindNodes               // to the leader: nodes searched since the last report
	kindIdle                // to the leader: the sender is new, or has finished its jobs
	kindRequest             // to a follower: give up a job when you have two
	kindCallOff             // to a follower: drop your jobs, as the pass starts over
	kindDismiss             // to a follower: the search is over
)

type encoder []byte

func (e *encoder) int64(value int64) { *e = binary.AppendVarint(*e, value) }

func (e *encoder) floats(values ...float64) {
	e.int64(int64(len(values)))
	for _, value := range values {
		*e = binary.LittleEndian.AppendUint64(*e, math.Float64bits(value))
	}
}

func encodeInts[T int32 | int64](e *encoder, values []T) {
	e.int64(int64(len(values)))
	for _, value := range values {
		e.int64(int64(value))
	}
}

type decoder struct{ rest []byte }

func (d *decoder) int64() int64 {
	value, size := binary.Varint(d.rest)
	d.rest = d.rest[size:]
	return value
}

func (d *decoder) floats() []float64 {
	values := make([]float64, d.int64())
	for k := range values {
		values[k], d.rest = math.Float64frombits(binary.LittleEndian.Uint64(d.rest)), d.rest[8:]
	}
	return values
}

func decodeInts[T int32 | int64](d *decoder) []T {
	values := make([]T, d.int64())
	for k := range values {
		values[k] = T(d.int64())
	}
	return values
}

func (d *decoder) int32s() []int32 { return decodeInts[int32](d) }

func planMessage(assignment []int32) []byte {
	e := encoder{kindPlan}
	encodeInts(&e, assignment)
	return e
}

func nodesMessage(nodes int64) []byte {
	e := encoder{kindNodes}
	e.int64(nodes)
	return e
}

// jobFloats lists a job's single floats, once for both directions.
func jobFloats(target *float64, j *job, s *relax.State) []*float64 {
	return []*float64{
		target, &j.sector.Low, &j.sector.High, &s.Lens.Low, &s.Lens.High, &s.Lens.Tangent, &s.Lens.Level, &s.Step,
		&s.Settled.Sums.Cost, &s.Settled.Sums.D, &s.Settled.Sums.E, &s.Settled.Sums.F, &s.Settled.CostSize,
	}
}

// jobMessage leaves out what the branch would teach the history, which is each worker's own.
func jobMessage(target float64, j job) []byte {
	e := encoder{kindJob}
	s, branches := j.resolve()
	for _, field := range jobFloats(&target, &j, s) {
		e.floats(*field)
	}
	var decisions []int32
	for _, b := range branches {
		decisions = append(decisions, int32(b.direction), int32(b.choice.Question), b.choice.Subject, b.choice.Object)
	}
	standings := make([]int64, 0, 3*len(s.Settled.Sources))
	for _, standing := range s.Settled.Sources {
		standings = append(standings, standing.Left, standing.Need, int64(standing.Use))
	}
	for _, list := range [][]int32{decisions, s.Settled.Chain.All(), s.Free, s.Routes, s.Packings} {
		encodeInts(&e, list)
	}
	encodeInts(&e, standings)
	encodeInts(&e, s.Settled.Room)
	e.floats(s.Prices...)
	e.floats(s.Shares...)
	return e
}

func (d *decoder) job() (target float64, j job) {
	s := &relax.State{}
	for _, field := range jobFloats(&target, &j, s) {
		*field = d.floats()[0]
	}
	for fields := range slices.Chunk(d.int32s(), 4) {
		j.trail = &trail{j.trail, branch{direction: direction(fields[0]), choice: relax.Choice{Question: relax.Question(fields[1]), Subject: fields[2], Object: fields[3]}}}
	}
	j.anchor, j.branch, j.trail = s, j.trail.branch, j.trail.earlier
	s.Settled.Chain = &relax.Chain{Routes: d.int32s()}
	s.Free, s.Routes, s.Packings = d.int32s(), d.int32s(), d.int32s()
	for fields := range slices.Chunk(decodeInts[int64](d), 3) {
		s.Settled.Sources = append(s.Settled.Sources, relax.Standing{Left: fields[0], Need: fields[1], Use: model.Use(fields[2])})
	}
	s.Settled.Room, s.Prices, s.Shares = decodeInts[int64](d), d.floats(), d.floats()
	return target, j
}
