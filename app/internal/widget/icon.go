package widget

import (
	"github.com/bulkplan/bulkplan/app/internal/ui"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

// Outline is the path of an icon, on a grid of 16 by 16.
type Outline string

// The icons.
const (
	IconUndo     Outline = "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7"
	IconRedo     Outline = "m10.5 3 3 3-3 3m3-3H6a3.5 3.5 0 0 0 0 7h3"
	IconPlus     Outline = "M8 3v10M3 8h10"
	IconMinus    Outline = "M3 8h10"
	IconClose    Outline = "m4 4 8 8m0-8-8 8"
	IconDown     Outline = "m4.5 6.5 3.5 3.5 3.5-3.5"
	IconLeft     Outline = "M10 3.5 5.5 8l4.5 4.5"
	IconRight    Outline = "M6 3.5 10.5 8 6 12.5"
	IconFirst    Outline = "M12 3.5 7.5 8l4.5 4.5M4 3.5v9"
	IconLast     Outline = "M4 3.5 8.5 8 4 12.5m8-9v9"
	IconPin      Outline = "M5.5 2h5M6.5 2v4L4 9.5h8L9.5 6V2M8 9.5V14"
	IconBan      Outline = "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 4.2l7.6 7.6"
	IconHeat     Outline = "M2.5 2.5h11v11h-11zM8 2.5v11M2.5 8h11M8 13.5 13.5 8M2.5 8 8 2.5"
	IconSort     Outline = "M5 3v10m-2.5-2.5L5 13l2.5-2.5M11 13V3M8.5 5.5 11 3l2.5 2.5"
	IconFill     Outline = "M3 3h10M8 6v7m-3-3 3 3 3-3"
	IconPaste    Outline = "M5.5 3.5h-2v10h9v-10h-2M5.5 2.5h5v2.5h-5zM6 8h4m-4 2.5h4"
	IconLink     Outline = "m6.5 9.5 3-3M7 4.5l1-1a3 3 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3 3 0 0 1 3.5 8l1-1"
	IconOpen     Outline = "M2 12.5v-9h4l1.5 1.5H14v7.5z"
	IconPencil   Outline = "m10.5 3 2.5 2.5L5.5 13H3v-2.5z"
	IconHelp     Outline = "M5.5 5.7a2.5 2.5 0 1 1 3.7 2.2C8.5 8.3 8 8.8 8 9.8M8 12.7v.1"
	IconCheck    Outline = "m3 8.5 3.2 3.2L13 4.5"
	IconAlert    Outline = "M8 3v6.5M8 12.7v.1"
	IconCircling Outline = "M8 2.5A5.5 5.5 0 1 1 2.5 8"
)

// Icon draws an icon, which screen readers pass over.
func Icon(outline Outline) ui.Node {
	return ui.Drawing(svg.New("svg", "data-role", "icon", "viewBox", "0 0 16 16", "aria-hidden", "true").With(svg.New("path", "d", string(outline))))
}
