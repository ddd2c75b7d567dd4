package ui

// Tag makes an element from its classes, which spaces separate, and its parts.
type Tag func(classes string, parts ...Part) Node

func named(name string) Tag {
	return func(classes string, parts ...Part) Node { return tag(name, classes, parts) }
}

// The HTML elements that the page uses.
var (
	A          = named("a")
	B          = named("b")
	Button     = named("button")
	Datalist   = named("datalist")
	Dd         = named("dd")
	Details    = named("details")
	Dialog     = named("dialog")
	Div        = named("div")
	Dl         = named("dl")
	Dt         = named("dt")
	Figcaption = named("figcaption")
	Figure     = named("figure")
	Form       = named("form")
	H1         = named("h1")
	H2         = named("h2")
	H3         = named("h3")
	Header     = named("header")
	Img        = named("img")
	Input      = named("input")
	Kbd        = named("kbd")
	Label      = named("label")
	Li         = named("li")
	Main       = named("main")
	Nav        = named("nav")
	Ol         = named("ol")
	Option     = named("option")
	P          = named("p")
	Section    = named("section")
	Select     = named("select")
	Small      = named("small")
	Span       = named("span")
	Strong     = named("strong")
	Summary    = named("summary")
	Table      = named("table")
	Tbody      = named("tbody")
	Td         = named("td")
	Textarea   = named("textarea")
	Th         = named("th")
	Thead      = named("thead")
	Tr         = named("tr")
	Ul         = named("ul")
	Var        = named("var")
)
