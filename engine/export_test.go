package engine

// BranchAlways turns off the enumeration of small nodes.
func (o Options) BranchAlways(on bool) Options {
	o.branchAlways = on
	return o
}
