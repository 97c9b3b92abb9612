/* Gathers the static initialisers in a table that only ginac_risch_initialize runs. */
SECTIONS {
    .data.rel.ro.ginac_risch : {
        ginac_risch_initializers = .;
        *(.init_array)
        ginac_risch_initializers_end = .;
    }
}
