//! Reads an SVG picture back into boxes, lines and text.

use roxmltree::{Document, Node};

pub type Point = (f64, f64);

pub struct Drawing {
    pub page: Area,
    pub nodes: Vec<Shape>,
    pub frames: Vec<Shape>,
    pub bands: Vec<Shape>,
    pub edges: Vec<Edge>,
    pub legend: Vec<String>,
}

pub struct Shape {
    pub title: String,
    pub lines: Vec<String>,
    pub area: Area,
    pub fill: String,
    pub is_error: bool,
}

pub struct Edge {
    pub title: String,
    /// Many points along it, from the tail.
    pub points: Vec<Point>,
    pub tip: Point,
    /// Its colour, width and dashes.
    pub style: [String; 3],
    pub is_error: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Drawing {
    pub fn read(svg: &str) -> Self {
        let document = Document::parse(svg).unwrap();
        let root = document.root_element();
        assert!(root.has_tag_name(("http://www.w3.org/2000/svg", "svg")));
        let of_class = |class| root.descendants().filter(move |element| has_class(*element, class));
        let entries =
            of_class("legend").flat_map(|legend| legend.children()).filter(Node::is_element);
        Self {
            page: area(child(root, "rect")),
            nodes: of_class("node").map(shape).collect(),
            frames: of_class("cycle").map(shape).collect(),
            bands: of_class("layer").map(shape).collect(),
            edges: of_class("edge").map(edge).collect(),
            legend: entries.map(|entry| texts(entry, "text").concat()).collect(),
        }
    }

    pub fn node(&self, name: &str) -> &Shape {
        let found = self.nodes.iter().find(|node| node.title.lines().next() == Some(name));
        found.unwrap_or_else(|| panic!("{name} is not drawn"))
    }

    /// The titles of the red nodes, then of the red edges.
    pub fn marked(&self) -> Vec<&str> {
        let nodes = self.nodes.iter().filter(|node| node.is_error).map(|node| &*node.title);
        nodes
            .chain(self.edges.iter().filter(|edge| edge.is_error).map(|edge| &*edge.title))
            .collect()
    }
}

impl Area {
    pub fn holds(self, (x, y): Point) -> bool {
        self.left < x && x < self.right && self.top < y && y < self.bottom
    }

    pub fn encloses(self, other: Self) -> bool {
        self.holds((other.left, other.top)) && self.holds((other.right, other.bottom))
    }

    pub fn meets(self, other: Self) -> bool {
        self.left <= other.right
            && other.left <= self.right
            && self.top <= other.bottom
            && other.top <= self.bottom
    }

    pub fn grown(self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }
}

fn shape(group: Node) -> Shape {
    let rectangle = child(group, "rect");
    Shape {
        title: texts(group, "title").concat(),
        lines: texts(group, "text"),
        area: area(rectangle),
        fill: rectangle.attribute("fill").unwrap().to_owned(),
        is_error: has_class(group, "error"),
    }
}

fn edge(group: Node) -> Edge {
    let (path, origin) = (child(group, "path"), origin(group));
    let moved = |(x, y): Point| (x + origin.0, y + origin.1);
    let head = numbers(child(group, "polygon").attribute("points").unwrap());
    Edge {
        title: texts(group, "title").concat(),
        points: trace(path.attribute("d").unwrap()).into_iter().map(moved).collect(),
        tip: moved((head[0], head[1])),
        style: ["stroke", "stroke-width", "stroke-dasharray"]
            .map(|name| path.attribute(name).unwrap_or("").to_owned()),
        is_error: has_class(group, "error"),
    }
}

fn trace(path: &str) -> Vec<Point> {
    const STEPS: u32 = 24;
    let mut points: Vec<Point> = Vec::new();
    for (command, arguments) in
        path.matches(char::is_alphabetic).zip(path.split(char::is_alphabetic).skip(1))
    {
        let start = points.last().copied().unwrap_or_default();
        let controls = match (command, &numbers(arguments)[..]) {
            ("M", &[x, y]) => [(x, y); 4],
            ("V", &[y]) => [start, start, (start.0, y), (start.0, y)],
            ("H", &[x]) => [start, start, (x, start.1), (x, start.1)],
            ("C", &[x1, y1, x2, y2, x, y]) => [start, (x1, y1), (x2, y2), (x, y)],
            _ => panic!("cannot read {path}"),
        };
        points.extend((0..=STEPS).map(|step| {
            let gone = f64::from(step) / f64::from(STEPS);
            let left = 1.0 - gone;
            let weights =
                [left.powi(3), 3.0 * left * left * gone, 3.0 * left * gone * gone, gone.powi(3)];
            let terms = controls.iter().zip(weights);
            terms.fold((0.0, 0.0), |sum, (point, weight)| {
                (sum.0 + point.0 * weight, sum.1 + point.1 * weight)
            })
        }));
    }
    points
}

fn area(rectangle: Node) -> Area {
    let [x, y, width, height] =
        ["x", "y", "width", "height"].map(|name| numbers(rectangle.attribute(name).unwrap())[0]);
    let (left, top) = (origin(rectangle).0 + x, origin(rectangle).1 + y);
    Area { left, top, right: left + width, bottom: top + height }
}

fn origin(element: Node) -> Point {
    let moves =
        element.ancestors().filter_map(|ancestor| ancestor.attribute("transform")).map(numbers);
    moves.fold((0.0, 0.0), |sum, by| (sum.0 + by[0], sum.1 + by[1]))
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', '(', ')']).filter_map(|word| word.parse().ok()).collect()
}

fn has_class(element: Node, class: &str) -> bool {
    element.attribute("class").is_some_and(|classes| classes.split(' ').any(|own| own == class))
}

fn child<'a>(parent: Node<'a, 'a>, tag: &str) -> Node<'a, 'a> {
    parent.children().find(|child| child.has_tag_name(tag)).unwrap()
}

fn texts(parent: Node, tag: &str) -> Vec<String> {
    let children = parent.children().filter(|child| child.has_tag_name(tag));
    children.map(|child| child.text().unwrap().to_owned()).collect()
}
