use crate::{ratings, read, tonnes};

#[test]
fn a_blank_inside_the_chart_is_never_bridged() {
    for blank in ["", "-", "n/a", "0", "*"] {
        let cell = read(format!("Radius (m),20 m\n6,42 t\n8,{blank}\n10,23 t")).unwrap();
        assert_eq!([6.0, 7.0, 8.0, 9.0].map(|radius| tonnes(&cell, 20.0, radius)), [Some(42.0), None, None, None]);
        let column = read(format!("Radius (m),20 m,25 m,30 m\n6,42 t,{blank},36 t\n8,31 t,{blank},29 t")).unwrap();
        assert_eq!([20.0, 22.0, 25.0].map(|boom| tonnes(&column, boom, 6.0)), [Some(42.0), None, None]);
    }
}

#[test]
fn a_marked_column_does_not_fall_back_on_its_neighbours() {
    for head in [
        "Radius (m),20 m,25 m*,30 m",
        ",,*,\nRadius (m),20 m,25 m,30 m",
        "Radius (m),20 m,25 m,30 m\n,360°,over rear,360°",
        ",360°,Over rear,360°\nRadius (m),20 m,25 m,30 m",
    ] {
        let table = read(format!("{head}\n6,42 t,50 t,36 t\n8,31 t,40 t,29 t")).unwrap();
        assert_eq!(
            [20.0, 24.0, 25.0, 30.0].map(|boom| tonnes(&table, boom, 6.0)),
            [Some(42.0), None, None, Some(36.0)],
            "{head}"
        );
    }
}

#[test]
fn a_starred_column_stands_beside_the_plain_one() {
    let table = read("Boom length in m (* over rear)\nRadius (m),11.5m*,11.5m\n2.7,100 t,-\n3,94 t,83 t").unwrap();
    assert_eq!([2.7, 3.0].map(|radius| tonnes(&table, 11.5, radius)), [None, Some(83.0)]);
}

#[test]
fn every_kind_of_mark_is_kept() {
    let marks = [
        ("42*", "*"),
        ("**42", "**"),
        ("42 t†", "†"),
        ("42¹", "¹"),
        ("42 (a)", "(a)"),
        ("42[2]", "[2]"),
        ("42 1)", "1)"),
        ("(42)", "()"),
    ];
    for (cell, mark) in marks {
        let table = read(format!("Boom (m),Radius (m),Capacity (t)\n20,6,{cell}")).unwrap();
        assert_eq!(ratings(&table), [(20.0, 6.0, 42.0, mark.into())]);
    }
}

#[test]
fn a_mark_or_a_condition_on_a_row_holds_for_all_of_it() {
    for row in ["6*,42 t,36 t,", "6,42 t,36 t,*", "6,42 t,36 t,over rear only"] {
        let table = read(format!("Radius (m),20 m,30 m,Remarks\n{row}\n8,31 t,29 t,checked")).unwrap();
        assert_eq!(
            [(20.0, 6.0), (30.0, 6.0), (30.0, 8.0)].map(|(boom, radius)| tonnes(&table, boom, radius)),
            [None, None, Some(29.0)]
        );
    }
}

#[test]
fn a_condition_over_or_under_a_column_marks_it() {
    for (above, below) in [
        (",,with heavy-lift sheaves,\n", ""),
        (",,Superlift,\n", ""),
        (",,over rear,360°\n,Boom length,,\n", ""),
        (",,Boom†,\n", ""),
        ("", "\n,,over rear,"),
        ("", "\n,,*,"),
    ] {
        let table =
            read(format!("{above}Radius (m),20 m,25 m,30 m\n6,42 t,50 t,36 t\n8,31 t,40 t,29 t{below}")).unwrap();
        assert_eq!(
            [20.0, 25.0, 30.0].map(|boom| tonnes(&table, boom, 6.0)),
            [Some(42.0), None, Some(36.0)],
            "{above}{below}"
        );
    }
    for text in ["Radius (m),20 m\nover rear,\n6,42 t", ",,over rear\nBoom (m),Radius (m),Capacity (t)\n20,6,42"] {
        assert_eq!(ratings(&read(text).unwrap()), [(20.0, 6.0, 42.0, "over rear".into())], "{text}");
    }
}

#[test]
fn a_title_or_a_legend_over_the_columns_is_no_condition() {
    for above in [",Main boom with 16 t counterweight,", ",AT 80,", ",,* over rear"] {
        let table = read(format!("{above}\nRadius (m),20 m*,20 m,30 m\n6,50 t,42 t,36 t\n8,40 t,31 t,29 t")).unwrap();
        assert_eq!(ratings(&table).iter().filter(|rating| rating.3.is_empty()).count(), 4, "{above}");
    }
}
