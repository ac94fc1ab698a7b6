use super::split;
use basic_engine::Source;

#[test]
fn a_file_is_split_where_its_statements_end() {
    // A bar stands where a statement ends.
    let files = [
        "10 DATA O'BRIEN|20 PRINT 'A'",
        "10 DATA 5\" NAIL|20 PRINT \"A\"",
        "10 OPEN /JOE'S/,INPUT,1|20 PRINT 1 ! IT'S|30 REM IT'S|40 STOP",
        "10 PRINT \"SUM IS\n20 PRINT\"|30 DATA 'A\n40 B'",
        "20 DATA 1,2,\n10|30 DATA 1,\n   2,\n   3E4",
        "10 PRINT 100 +\n   20 + 3|20 PRINT 1,\n   2|30 PRINT 1\n+ 2",
        "10 IF X THEN\n20|20 IF X THEN\nGO TO 10",
        "10 PRINT 1|10|20 REM|   30 PRINT|   40 PRNT 1",
        "20 DATA 1\n   0,5|30 PRINT 1|   40 ! NOTE",
        "10 DATA 1,|20 PRINT 1",
        "10 PRINT 1 +|20 PRNT 1",
        "   5 REM|   5|  10 PRINT 1| 100 PRINT 2",
    ];
    for file in files {
        let source = Source::new(&file.replace('|', "\n"));
        let statements: Vec<&str> = split(&source).statements.iter().map(|statement| statement.text).collect();
        assert_eq!(statements.join("|"), file);
    }
}
