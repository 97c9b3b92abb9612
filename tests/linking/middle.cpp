// A user's library, which links the drop-in privately.
int middle_library() {
    return 0;
}
