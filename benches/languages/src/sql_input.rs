//! Seeded SQL statements that all contenders take.

use fastrand::Rng;

const TABLES: [&str; 6] = ["users", "orders", "order_items", "products", "invoice_lines", "t"];
const COLUMNS: [&str; 10] = [
    "id",
    "user_id",
    "created_at",
    "status",
    "total_amount",
    "email",
    "qty",
    "unit_price",
    "title",
    "n",
];

/// At least `len` bytes of statements, in scripts of fifty.
pub fn scripts(len: usize) -> Vec<String> {
    let mut maker = Maker(Rng::with_seed(7));
    let mut size = 0;
    let script = || {
        let script: String = (0..50).map(|_| maker.statement() + ";\n").collect();
        size += script.len();
        (size < len).then_some(script)
    };
    std::iter::from_fn(script).collect()
}

struct Maker(Rng);

impl Maker {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.0.usize(..words.len())]
    }

    fn list(&mut self, most: u64, item: impl Fn(&mut Self) -> String) -> String {
        (0..=self.0.u64(..most)).map(|_| item(self)).collect::<Vec<_>>().join(", ")
    }

    fn statement(&mut self) -> String {
        let (table, column) = (self.pick(&TABLES), self.pick(&COLUMNS));
        match self.0.u64(..10) {
            0 | 1 => {
                let rows = self
                    .list(3, |it| format!("({}, {}, {})", it.literal(), it.literal(), it.value(1)));
                format!("INSERT INTO {table} (id, email, title) VALUES {rows}")
            }
            2 => format!("UPDATE {table} SET {column} = {} WHERE {}", self.value(0), self.test(0)),
            3 => format!("-- Clear what is stale.\nDELETE FROM {table} WHERE {}", self.test(0)),
            4 => format!(
                "CREATE TABLE IF NOT EXISTS {table} (\n    pk INTEGER PRIMARY KEY,\n    {column} VARCHAR(80) NOT NULL DEFAULT {},\n    owner_id BIGINT REFERENCES users (id)\n)",
                self.literal()
            ),
            _ => self.query(0),
        }
    }

    fn query(&mut self, depth: u32) -> String {
        let columns = self.list(4, |it| it.value(depth) + it.pick(&["", "", " AS label"]));
        let mut query = format!("SELECT {columns}\nFROM {} a", self.pick(&TABLES));
        for _ in 0..self.0.u64(..3) {
            let (kind, table) =
                (self.pick(&["JOIN", "LEFT JOIN", "INNER JOIN"]), self.pick(&TABLES));
            query += &format!("\n  {kind} {table} b ON a.id = b.{}", self.pick(&COLUMNS));
        }
        query += &format!("\nWHERE {}", self.test(depth));
        query
            + self.pick(&[
                "",
                "\nGROUP BY status HAVING count(*) > 1",
                "\nORDER BY created_at DESC, id LIMIT 20",
            ])
    }

    fn test(&mut self, depth: u32) -> String {
        let column = self.pick(&COLUMNS);
        match self.0.u64(..if depth < 2 { 10 } else { 6 }) {
            0 => format!("{column} IS NOT NULL"),
            1 => format!("{column} LIKE '%example%'"),
            2 => format!("{column} BETWEEN 10 AND 2000"),
            3..6 => {
                format!("{column} {} {}", self.pick(&["=", "<>", "<=", ">"]), self.value(depth + 1))
            }
            6 => format!("{column} IN ({})", self.query(depth + 2)),
            7 => format!("({} OR {})", self.test(depth + 1), self.test(depth + 1)),
            _ => format!("{} AND {}", self.test(depth + 1), self.test(depth + 1)),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        match self.0.u64(..if depth < 2 { 12 } else { 8 }) {
            0..3 => self.literal(),
            3..6 => self.pick(&COLUMNS).into(),
            6 | 7 => format!("a.{}", self.pick(&COLUMNS)),
            8 => format!("coalesce({}, 0)", self.value(depth + 1)),
            9 => format!("CASE WHEN {} THEN {} ELSE NULL END", self.test(2), self.value(depth + 1)),
            _ => format!(
                "{} {} {}",
                self.value(depth + 1),
                self.pick(&["+", "-", "*"]),
                self.value(depth + 1)
            ),
        }
    }

    fn literal(&mut self) -> String {
        match self.0.u64(..4) {
            0 => self.pick(&["'pending'", "'it''s shipped'", "'someone@example.org'"]).into(),
            1 => format!("{}.{:02}", self.0.u64(..500), self.0.u64(..100)),
            _ => self.0.u64(..10_000).to_string(),
        }
    }
}
