package tree

import "math"

const (
	// detailScale is the least scale at which text is drawn.
	detailScale = 0.4
	// A tree is first shown whole if that leaves it legibleScale, and otherwise in part at comfortableScale.
	legibleScale, comfortableScale = 0.72, 0.95
	// narrowScale is the least to which a narrow window shrinks the tree, to show two columns.
	narrowScale              = 0.64
	largestFit, largestScale = 1.3, 2.5
	// tile is the step, in pixels, by which the drawn region follows the camera.
	tile = 200.0
)

// Camera maps a layout to a viewport: a point is scaled, and then shifted by (X, Y).
type Camera struct {
	X, Y, Scale   float64
	Width, Height float64
}

// ScaleX is the horizontal scale. Far out it stops shrinking, as a tree of
// thousands of rows would otherwise become a hairline.
func (c Camera) ScaleX(l *Layout) float64 { return max(c.Scale, min(detailScale, c.Width/l.Width)) }

func (c Camera) fitScale(l *Layout) float64 {
	return min(largestFit, c.Width/l.Width, c.Height/l.Height)
}

// Fit shows the whole layout.
func (c Camera) Fit(l *Layout) Camera { return c.centred(l, c.fitScale(l)) }

// Start shows as much of the layout as stays readable, and an item for certain.
func (c Camera) Start(l *Layout, item *Item) Camera {
	if c.fitScale(l) >= legibleScale {
		return c.Fit(l)
	}
	twoColumns := c.Width / (l.pitch() + nodeWidth + 2*margin)
	c = c.centred(l, max(narrowScale, min(comfortableScale, twoColumns)))
	c.X = max(0, c.X)
	if c.Y < 0 {
		c.Y = min(0, max(c.Height/2-item.Y*c.Scale, c.Height-l.Height*c.Scale))
	}
	return c.Reveal(l, item)
}

func (c Camera) centred(l *Layout, scale float64) Camera {
	c.Scale = scale
	c.X, c.Y = (c.Width-l.Width*c.ScaleX(l))/2, (c.Height-l.Height*scale)/2
	return c
}

// Pan shifts the view by some pixels, but never loses sight of the layout.
func (c Camera) Pan(l *Layout, dx, dy float64) Camera {
	const kept = 80
	c.X = max(kept-l.Width*c.ScaleX(l), min(c.X+dx, c.Width-kept))
	c.Y = max(kept-l.Height*c.Scale, min(c.Y+dy, c.Height-kept))
	return c
}

// Zoom scales the view around a point of the viewport.
func (c Camera) Zoom(l *Layout, factor, x, y float64) Camera {
	fixedX, fixedY := c.ToLayout(l, x, y)
	c.Scale = max(min(detailScale, c.fitScale(l)), min(c.Scale*factor, largestScale))
	c.X, c.Y = x-fixedX*c.ScaleX(l), y-fixedY*c.Scale
	return c
}

// ToLayout returns the point of the layout under a point of the viewport.
func (c Camera) ToLayout(l *Layout, x, y float64) (float64, float64) {
	return (x - c.X) / c.ScaleX(l), (y - c.Y) / c.Scale
}

// Focus returns the point of the viewport to zoom on: an item if it is in view, or else the middle.
func (c Camera) Focus(l *Layout, item *Item) (x, y float64) {
	x, y = c.X+(item.X+nodeWidth/2)*c.ScaleX(l), c.Y+item.Y*c.Scale
	if x < 0 || x > c.Width || y < 0 || y > c.Height {
		return c.Width / 2, c.Height / 2
	}
	return x, y
}

// Reveal pans just enough to show an item and, if there is room, the edge to it.
func (c Camera) Reveal(l *Layout, item *Item) Camera {
	scaleX := c.ScaleX(l)
	c.X = min(max(c.X, -max(0, item.X-l.labelWidth-margin)*scaleX), c.Width-(item.X+nodeWidth+trunk)*scaleX)
	c.Y = min(max(c.Y, -(item.Y-rowHeight/2-margin)*c.Scale), c.Height-(item.Y+rowHeight/2+margin)*c.Scale)
	return c
}

// Region is the part of a layout to draw.
type Region struct {
	Left, Top, Right, Bottom float64
	// Grain is 0 to draw in detail. Otherwise it is the distance within which shapes merge.
	Grain float64
}

// Region covers the viewport. It changes in coarse steps, so that most of a
// pan or zoom needs no new drawing.
func (c Camera) Region(l *Layout) Region {
	step := tile / math.Exp2(math.Floor(math.Log2(c.Scale)))
	left, top := c.ToLayout(l, 0, 0)
	right, bottom := c.ToLayout(l, c.Width, c.Height)
	region := Region{
		Left: step * math.Floor(left/step), Top: step * math.Floor(top/step),
		Right: step * math.Ceil(right/step), Bottom: step * math.Ceil(bottom/step),
	}
	if c.Scale < detailScale {
		region.Grain = step / tile
	}
	return region
}
